/* Indexes, queries and streams. */
#include "check.h"

#define EDS "CCGAT{T,C,}ACACC{TGTAATC,A}GG"

static void the_shortest_client(void) {
    const char *guide = "GAGTCCGAGCAGAAGAAGAA[NGG]";
    write_file("pangenome.eds", "TTGAGTCCGAG{T,C}AGAAGAAGAAGGGTT");

    edsm_index *index; edsm_text *text; edsm_hits *hits;
    edsm_index_new(2, EDSM_ALPHABET_DNA, &index);
    edsm_index_add_pattern(index, "EMX1", guide, strlen(guide));
    edsm_text_open("pangenome.eds", NULL, &text);
    edsm_index_query(index, text, NULL, &hits);
    size_t n = edsm_hits_count(hits);
    edsm_hits_free(hits); edsm_text_free(text); edsm_index_free(index);

    CHECK(n == 1);
    SAME(edsm_last_error(), "");
}

static void hits_have_every_column_and_outlive_their_sources(void) {
    edsm_index *index = index_of(1, "GATCACA");
    edsm_text *text = text_of(EDS, NULL);
    edsm_hits *hits;
    const edsm_hit *hit;
    OK(edsm_index_query(index, text, NULL, &hits));
    edsm_index_free(index);
    edsm_text_free(text);

    CHECK(edsm_hits_count(hits) == 2);
    hit = hit_at(hits, 0);
    CHECK(hit->contig == 0 && hit->pattern == 0 && hit->start == 2 && hit->end == 9);
    CHECK(hit->mismatches == 0 && hit->ref_mismatches == 1 && hit->strand == EDSM_STRAND_FORWARD);
    CHECK(hit->segment == 2 && hit->overhang == 0 && hit->frequency == EDSM_NONE);
    SAME(hit->contig_name, "t");
    SAME(hit->pattern_name, "p");
    SAME(hit->sequence, "GATCACA");
    CHECK(hit->length == 7 && hit->allele_count == 1 && hit->alleles[0]->id == NULL);
    SAME(hit->alleles[0]->label, "1:1");
    CHECK(hit->phase == EDSM_PHASE_NONE && !hit->carrier_count && !hit->carriers);

    hit = hit_at(hits, 1);
    CHECK(hit->start == 11 && hit->end == 18 && hit->strand == EDSM_STRAND_REVERSE);
    CHECK(hit->mismatches == 1 && hit->allele_count == 0 && hit->alleles == NULL);
    SAME(hit->sequence, "GATTACA");
    SAME(hit->diff, "...T...");
    edsm_hits_free(hits);
}

static void patterns_can_be_added_after_a_query(void) {
    edsm_index *index = index_of(0, "GATCACA");
    edsm_text *text = text_of(EDS, NULL);
    edsm_hits *before, *after;
    const char *first, *second;
    OK(edsm_index_pattern_name(index, 0, &first));
    OK(edsm_index_query(index, text, NULL, &before));
    FAILS(edsm_index_add_pattern(index, "bad", "GAXT", 4), EDSM_ERROR_INPUT, "'X'");
    OK(edsm_index_add_pattern(index, NULL, "GATACAnot read", 6));
    OK(edsm_index_query(index, text, NULL, &after));
    OK(edsm_index_pattern_name(index, 1, &second));
    SAME(first, "p");
    SAME(second, "GATACA");
    CHECK(edsm_index_pattern_count(index) == 2);
    edsm_index_free(index);

    CHECK(edsm_hits_count(before) == 1 && edsm_hits_count(after) == 2);
    SAME(hit_at(before, 0)->pattern_name, "p");
    SAME(hit_at(after, 1)->pattern_name, "GATACA");
    edsm_hits_free(before);
    edsm_hits_free(after);
    edsm_text_free(text);
}

static void bytes_may_be_nul(void) {
    edsm_load_options *options;
    edsm_builder *builder;
    edsm_index *index, *dna = index_of(0, "ACGT");
    edsm_text *text;
    edsm_hits *hits;
    size_t contig;
    OK(edsm_load_options_new(&options));
    OK(edsm_load_options_set_alphabet(options, EDSM_ALPHABET_BYTES));
    OK(edsm_builder_new(options, &builder));
    OK(edsm_builder_add_contig(builder, "c", "xa\0by", 5, &contig));
    OK(edsm_builder_finish(builder, &text));
    OK(edsm_index_new(0, EDSM_ALPHABET_BYTES, &index));
    OK(edsm_index_add_pattern(index, NULL, "a\0b", 3));
    FAILS(edsm_index_query(dna, text, NULL, &hits), EDSM_ERROR_USAGE, "alphabet");
    OK(edsm_index_query(index, text, NULL, &hits));
    CHECK(hit_at(hits, 0)->length == 3 && memcmp(hit_at(hits, 0)->sequence, "a\0b", 4) == 0);
    CHECK(hit_at(hits, 0)->segment == EDSM_NONE);
    SAME(hit_at(hits, 0)->pattern_name, "a\\x00b");
    edsm_hits_free(hits);
    edsm_index_free(index);
    edsm_index_free(dna);
    edsm_text_free(text);
    edsm_builder_free(builder);
    edsm_load_options_free(options);
}

static size_t count_with(const edsm_index *index, const edsm_text *text,
                         const edsm_query_options *options) {
    edsm_hits *hits;
    size_t count;
    OK(edsm_index_query(index, text, options, &hits));
    count = edsm_hits_count(hits);
    edsm_hits_free(hits);
    return count;
}

static void options_reach_the_search(void) {
    edsm_index *index = index_of(1, "GATCACA"), *coded = index_of(0, "GATYACA");
    edsm_text *text = text_of(EDS, NULL);
    edsm_query_options *options;
    edsm_hits *hits;
    uint64_t counts[2];
    OK(edsm_query_options_new(&options));
    for (edsm_engine engine = EDSM_ENGINE_AUTO; engine <= EDSM_ENGINE_PAPER; engine++) {
        OK(edsm_query_options_set_engine(options, engine));
        CHECK(count_with(index, text, options) == 2);
    }
    FAILS(edsm_index_query(coded, text, options, &hits), EDSM_ERROR_USAGE, "paper");
    OK(edsm_query_options_set_strand(options, EDSM_STRAND_REVERSE));
    OK(edsm_index_count_hits(index, text, options, counts, 2));
    CHECK(counts[0] == 0 && counts[1] == 1);
    OK(edsm_query_options_set_strand(options, EDSM_STRAND_FORWARD));
    OK(edsm_index_count_hits(index, text, options, counts, 2));
    CHECK(counts[0] == 1 && counts[1] == 0);
    OK(edsm_query_options_set_region(options, "t:10-20"));
    CHECK(count_with(index, text, options) == 0);
    OK(edsm_query_options_set_region(options, "elsewhere"));
    FAILS(edsm_index_query(index, text, options, &hits), EDSM_ERROR_INPUT, "elsewhere");
    edsm_query_options_free(options);
    edsm_text_free(text);
    edsm_index_free(index);
    edsm_index_free(coded);
}

struct replay {
    const edsm_hits *hits;
    size_t seen, stop_after;
};

static int compare_with_collection(void *data, const edsm_hit *hit) {
    struct replay *replay = data;
    const edsm_hit *kept = hit_at(replay->hits, replay->seen++);
    CHECK(hit->start == kept->start && hit->end == kept->end && hit->strand == kept->strand);
    SAME(hit->sequence, kept->sequence);
    CHECK(hit->allele_count == kept->allele_count && strlen(hit->diff) == hit->length);
    for (size_t i = 0; i < hit->allele_count; i++) {
        SAME(hit->alleles[i]->label, kept->alleles[i]->label);
    }
    return replay->seen == replay->stop_after;
}

static void a_callback_gets_the_same_hits_and_can_stop(void) {
    edsm_index *index = index_of(2, "GATCA");
    edsm_text *text = random_text(2500);
    edsm_hits *hits;
    struct replay replay = {NULL, 0, 0};
    OK(edsm_index_query(index, text, NULL, &hits));
    CHECK(edsm_hits_count(hits) > 20000); /* several batches */
    replay.hits = hits;
    OK(edsm_index_for_each_hit(index, text, NULL, compare_with_collection, &replay));
    CHECK(replay.seen == edsm_hits_count(hits));
    replay.seen = 0;
    replay.stop_after = 3;
    OK(edsm_index_for_each_hit(index, text, NULL, compare_with_collection, &replay));
    CHECK(replay.seen == 3);
    edsm_hits_free(hits);
    edsm_text_free(text);
    edsm_index_free(index);
}

struct nested {
    edsm_index *index;
    edsm_text *text;
    size_t total;
};

static int query_again(void *data, const edsm_hit *hit) {
    struct nested *nested = data;
    nested->total += count_with(nested->index, nested->text, NULL);
    CHECK(edsm_index_k(NULL, NULL) == EDSM_ERROR_USAGE);
    SAME(hit->pattern_name, "p");
    return 0;
}

static void a_callback_may_call_the_library(void) {
    struct nested nested = {index_of(1, "GATCACA"), text_of(EDS, NULL), 0};
    OK(edsm_index_for_each_hit(nested.index, nested.text, NULL, query_again, &nested));
    CHECK(nested.total == 4);
    edsm_text_free(nested.text);
    edsm_index_free(nested.index);
}

static int log_segment(void *log, const edsm_segment_hit *hit) {
    sprintf(strchr(log, '\0'), "%d%c%d ", (int)hit->segment,
            hit->strand == EDSM_STRAND_FORWARD ? '+' : '-', (int)hit->mismatches);
    return 0;
}

static void push(edsm_stream *stream, const char *const *strings, size_t count, char *log) {
    size_t lengths[3], found;
    for (size_t i = 0; i < count; i++) lengths[i] = strlen(strings[i]);
    OK(edsm_stream_push(stream, strings, lengths, count, &found));
    for (size_t i = 0; i < found; i++) {
        const edsm_segment_hit *hit;
        OK(edsm_stream_get(stream, i, &hit));
        log_segment(log, hit);
    }
}

static void a_stream_finds_the_ending_segments_at_once(void) {
    const char *const strings[] = {"CCGAT", "T", "C", "", "ACACC", "TGTAATC", "A", "GG", "A-"};
    const size_t two = 2;
    edsm_index *index = index_of(1, "GATCACA");
    edsm_text *text = text_of(EDS, NULL);
    edsm_stream *stream;
    char whole[64] = "", online[64] = "";
    size_t found;
    OK(edsm_index_for_each_segment(index, text, NULL, log_segment, whole));
    SAME(whole, "2+0 3-1 ");

    OK(edsm_stream_new(index, NULL, &stream));
    edsm_index_free(index);
    push(stream, strings, 1, online);
    push(stream, strings + 1, 3, online);
    FAILS(edsm_stream_push(stream, strings + 8, &two, 1, &found), EDSM_ERROR_INPUT, "segment 2");
    FAILS(edsm_stream_push(stream, NULL, NULL, 0, &found), EDSM_ERROR_USAGE, "one alternative");
    push(stream, strings + 4, 1, online);
    SAME(online, "2+0 ");
    push(stream, strings + 5, 2, online);
    push(stream, strings + 7, 1, online);
    SAME(online, whole);
    edsm_stream_free(stream);
    edsm_text_free(text);
}

static void patterns_come_from_files(void) {
    const char *table = "id,forward,reverse\nN1,GATCACA,TTTTGGGG\n";
    edsm_index *index = index_of(0, "ACGT");
    edsm_pattern_options *options;
    edsm_report *report;
    const char *name;
    write_file("good.fa", ">one\nGATCACA\n>two\nGATACA\n");
    write_file("bad.fa", ">three\nGATCACA\n>four\nGAXACA\n");
    OK(edsm_index_add_patterns_from_file(index, "good.fa", NULL, &report));
    edsm_report_free(report);
    FAILS(edsm_index_add_patterns_from_file(index, "bad.fa", NULL, &report), EDSM_ERROR_INPUT,
          "bad.fa");
    CHECK(edsm_index_pattern_count(index) == 3);

    OK(edsm_pattern_options_new(&options));
    OK(edsm_pattern_options_set_sequence_column(options, "reverse"));
    OK(edsm_pattern_options_set_name_column(options, "2"));
    OK(edsm_index_add_patterns_from_memory(index, "t.csv", table, strlen(table), options, &report));
    OK(edsm_index_pattern_name(index, 2, &name));
    SAME(name, "two");
    OK(edsm_index_pattern_name(index, 3, &name));
    SAME(name, "GATCACA");
    edsm_report_free(report);
    edsm_pattern_options_free(options);
    edsm_index_free(index);
}

int main(void) {
    the_shortest_client();
    hits_have_every_column_and_outlive_their_sources();
    patterns_can_be_added_after_a_query();
    bytes_may_be_nul();
    options_reach_the_search();
    a_callback_gets_the_same_hits_and_can_stop();
    a_callback_may_call_the_library();
    a_stream_finds_the_ending_segments_at_once();
    patterns_come_from_files();
    return 0;
}

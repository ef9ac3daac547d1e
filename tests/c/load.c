/* Texts from files and from the builder, their reports, and haplotypes. */
#include "check.h"

static edsm_load_options *panel_options(void) {
    edsm_load_options *options;
    OK(edsm_load_options_new(&options));
    OK(edsm_load_options_add_vcf(options, "panel.vcf"));
    return options;
}

/* The hits of GATTACA. Frees the load options. */
static edsm_hits *search_file(const char *path, edsm_load_options *load, int haplotypes) {
    edsm_index *index = index_of(0, "GATTACA");
    edsm_query_options *options;
    edsm_text *text;
    edsm_hits *hits;
    OK(edsm_text_open(path, load, &text));
    edsm_load_options_free(load);
    OK(edsm_query_options_new(&options));
    OK(edsm_query_options_set_haplotypes(options, haplotypes));
    OK(edsm_index_query(index, text, options, &hits));
    edsm_query_options_free(options);
    edsm_text_free(text);
    edsm_index_free(index);
    return hits;
}

static size_t count_in_panel(edsm_load_options *options) {
    edsm_hits *hits = search_file("panel.fa", options, 0);
    const size_t count = edsm_hits_count(hits);
    edsm_hits_free(hits);
    return count;
}

static void check_created_hit(const edsm_hit *hit) {
    CHECK(hit->start == 11 && hit->end == 18 && hit->ref_mismatches == 1);
    CHECK(hit->frequency == 0.25f && hit->alleles[0]->frequency == 0.25f);
    SAME(hit->contig_name, "chr1");
    SAME(hit->alleles[0]->label, "15:C>T");
    SAME(hit->alleles[0]->id, "rs1");
}

static void facts_of_an_ed_string(void) {
    edsm_text *text = text_of("AC{G,TT,}A", NULL);
    const edsm_contig *contig;
    edsm_alphabet alphabet;
    OK(edsm_text_alphabet(text, &alphabet));
    OK(edsm_text_contig(text, 0, &contig));
    CHECK(alphabet == EDSM_ALPHABET_DNA && edsm_text_contig_count(text) == 1);
    CHECK(contig->length == 4 && contig->size == 7 && contig->segment_count == 3);
    CHECK(contig->site_count == 1 && contig->allele_count == 2);
    CHECK(edsm_text_sample_count(text) == 0 && edsm_text_haplotype_count(text) == 0);
    SAME(contig->name, "t");
    edsm_text_free(text);
}

static void bad_input_is_named(void) {
    edsm_text *text;
    edsm_index *index;
    FAILS(edsm_text_open("absent.eds", NULL, &text), EDSM_ERROR_IO, "absent.eds");
    FAILS(edsm_text_from_memory("x.eds", "A{C", 3, NULL, &text), EDSM_ERROR_INPUT, "x.eds");
    FAILS(edsm_text_from_memory("\xFF", "A", 1, NULL, &text), EDSM_ERROR_USAGE, "UTF-8");
    FAILS(edsm_index_new(256, EDSM_ALPHABET_DNA, &index), EDSM_ERROR_LIMIT, "255");
    index = index_of(2, "ACG");
    FAILS(edsm_index_add_pattern(index, NULL, "AC", 2), EDSM_ERROR_INPUT, "k = 2");
    edsm_index_free(index);
}

static void a_path_need_not_be_utf8(void) {
    edsm_text *text;
    write_file("caf\xE9.eds", "ACGT");
    OK(edsm_text_open("caf\xE9.eds", NULL, &text));
    edsm_text_free(text);
}

static void the_report_says_what_was_skipped(void) {
    edsm_load_options *options = panel_options();
    edsm_text *text;
    edsm_report *report;
    const char *summary;
    uint64_t skipped = 0;
    OK(edsm_text_open("panel.fa", options, &text));
    OK(edsm_text_report(text, &report));
    edsm_text_free(text);
    OK(edsm_report_summary(report, &summary));
    for (size_t i = 0; i < edsm_report_count(report); i++) {
        const edsm_report_entry *entry;
        OK(edsm_report_get(report, i, &entry));
        CHECK(strstr(summary, entry->description));
        if (entry->kind != EDSM_ENTRY_SKIPPED) continue;
        CHECK(strstr(entry->key, "symbolic"));
        skipped += entry->count;
    }
    CHECK(skipped == 1);
    edsm_report_free(report);
    edsm_load_options_free(options);
}

static void options_reach_the_load(void) {
    edsm_load_options *options;
    edsm_text *text;
    CHECK(count_in_panel(panel_options()) == 2);
    OK(edsm_load_options_set_pass_only(options = panel_options(), 1));
    CHECK(count_in_panel(options) == 1);
    OK(edsm_load_options_set_min_af(options = panel_options(), 0.5f));
    FAILS(edsm_load_options_set_min_af(options, 1.5f), EDSM_ERROR_USAGE, "1.5");
    CHECK(count_in_panel(options) == 1);

    write_file("wrong.vcf", "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
                            "chr1\t3\t.\tT\tA\t.\t.\t.\n");
    OK(edsm_load_options_add_vcf(options = panel_options(), "wrong.vcf"));
    FAILS(edsm_text_open("panel.fa", options, &text), EDSM_ERROR_INPUT, "wrong.vcf");
    OK(edsm_load_options_set_ref_mismatch(options, EDSM_REF_MISMATCH_SKIP));
    CHECK(count_in_panel(options) == 2);
}

static void a_region_is_the_default_of_queries(void) {
    edsm_load_options *options = panel_options();
    edsm_hits *hits;
    OK(edsm_load_options_set_region(options, "chr1:15-20", 7));
    hits = search_file("panel.fa", options, 0);
    CHECK(edsm_hits_count(hits) == 1);
    check_created_hit(hit_at(hits, 0));
    edsm_hits_free(hits);
}

static void a_region_cannot_pass_for_the_whole(void) {
    edsm_load_options *options = panel_options();
    edsm_index *index = index_of(0, "GATTACA"), *longer = index_of(0, "GATTACAC");
    edsm_query_options *outside;
    edsm_text *text;
    edsm_hits *hits;
    edsm_report *report;
    OK(edsm_load_options_set_region(options, "chr1:15-20", 7));
    OK(edsm_text_open("panel.fa", options, &text));
    OK(edsm_query_options_new(&outside));
    OK(edsm_query_options_set_region(outside, "chr1:14-20"));
    FAILS(edsm_index_query(index, text, outside, &hits), EDSM_ERROR_USAGE, "chr1:15-20");
    FAILS(edsm_index_query(longer, text, NULL, &hits), EDSM_ERROR_USAGE, "7 letters");
    FAILS(edsm_text_save(text, NULL, "part.edsx"), EDSM_ERROR_USAGE, "chr1:15-20");
    FAILS(edsm_text_write_eds(text, NULL, "part.eds", &report), EDSM_ERROR_USAGE, "chr1:15-20");
    CHECK(!fopen("part.edsx", "r") && !fopen("part.eds", "r"));
    edsm_query_options_free(outside);
    edsm_text_free(text);
    edsm_index_free(longer);
    edsm_index_free(index);
    edsm_load_options_free(options);
}

static void hits_name_their_carriers(void) {
    edsm_load_options *options = panel_options();
    edsm_text *text;
    edsm_hits *hits;
    const edsm_hit *hit;
    const char *name;
    OK(edsm_load_options_set_haplotypes(options, 1));
    OK(edsm_text_open("panel.fa", options, &text));
    CHECK(edsm_text_sample_count(text) == 3 && edsm_text_haplotype_count(text) == 6);
    OK(edsm_text_sample_name(text, 2, &name));
    SAME(name, "S3");
    OK(edsm_text_haplotype_name(text, 2, &name));
    SAME(name, "S2#1");
    OK(edsm_text_save(text, NULL, "panel.edsx"));
    edsm_text_free(text);

    OK(edsm_load_options_add_sample(options, "S1"));
    OK(edsm_load_options_add_sample(options, "S2"));
    hits = search_file("panel.fa", options, 1);
    CHECK(edsm_hits_count(hits) == 2 && hit_at(hits, 0)->carrier_count == 4);
    check_created_hit(hit = hit_at(hits, 1));
    CHECK(hit->carrier_count == 1 && hit->phase == EDSM_PHASE_KNOWN);
    SAME(hit->haplotype_names[hit->carriers[0]], "S1#2");
    edsm_hits_free(hits);

    OK(edsm_load_options_new(&options));
    OK(edsm_load_options_set_haplotypes(options, 1));
    hits = search_file("panel.edsx", options, 1);
    check_created_hit(hit = hit_at(hits, 1));
    CHECK(hit->carrier_count == 3 && hit->phase == EDSM_PHASE_POSSIBLE);
    SAME(hit->haplotype_names[hit->carriers[2]], "S3#2");
    edsm_hits_free(hits);
}

static void rows_and_sources_are_haplotypes(void) {
    edsm_load_options *options;
    edsm_hits *hits;
    write_file("rows.fa", ">a\nGATC-ACA\n>b\nGAT-TACA\n");
    OK(edsm_load_options_new(&options));
    OK(edsm_load_options_set_msa(options, 1));
    OK(edsm_load_options_set_haplotypes(options, 1));
    hits = search_file("rows.fa", options, 1);
    CHECK(edsm_hits_count(hits) == 1 && hit_at(hits, 0)->carrier_count == 1);
    SAME(hit_at(hits, 0)->haplotype_names[hit_at(hits, 0)->carriers[0]], "b");
    edsm_hits_free(hits);

    write_file("s.eds", "GAT{C,T}ACA");
    write_file("s.edss", "3\n{0,2}\n");
    OK(edsm_load_options_new(&options));
    OK(edsm_load_options_set_sources(options, "s.edss"));
    OK(edsm_load_options_set_haplotypes(options, 1));
    hits = search_file("s.eds", options, 1);
    CHECK(hit_at(hits, 0)->carrier_count == 1 && hit_at(hits, 0)->carriers[0] == 1);
    edsm_hits_free(hits);
}

static void the_builder_takes_variants_and_segments(void) {
    const char *const strings[] = {"GATTAC", NULL, "CCA"};
    const size_t lengths[] = {6, 0, 3};
    edsm_load_options *with_vcf = panel_options();
    edsm_index *index = index_of(0, "GATTACA");
    edsm_builder *builder;
    edsm_text *text, *again;
    edsm_hits *hits;
    size_t chr1, ed;
    FAILS(edsm_builder_new(with_vcf, &builder), EDSM_ERROR_USAGE, "VCF");
    OK(edsm_builder_new(NULL, &builder));
    OK(edsm_builder_add_contig(builder, "chr1", "ccgattacaccgatcacacc", 20, &chr1));
    FAILS(edsm_builder_add_contig(builder, "chr1", NULL, 0, &ed), EDSM_ERROR_INPUT, "repeated");
    OK(edsm_builder_add_contig(builder, "ed", NULL, 0, &ed));
    OK(edsm_builder_add_variant(builder, chr1, 14, "C", 1, "T", 1, "rs1", 0.25f));
    OK(edsm_builder_add_variant(builder, chr1, 0, "C", 1, NULL, 0, NULL, EDSM_NONE));
    FAILS(edsm_builder_add_variant(builder, chr1, 2, "T", 1, "A", 1, NULL, EDSM_NONE),
          EDSM_ERROR_INPUT, "REF");
    CHECK(edsm_builder_add_variant(builder, chr1, UINT64_MAX, "T", 1, "A", 1, NULL, EDSM_NONE) ==
          EDSM_ERROR_INPUT);
    FAILS(edsm_builder_add_variant(builder, chr1, 2, "G", 1, "A", 1, NULL, 25),
          EDSM_ERROR_USAGE, "frequency");
    OK(edsm_builder_add_segment(builder, ed, strings, lengths, 1));
    OK(edsm_builder_add_segment(builder, ed, strings + 1, lengths + 1, 2));
    OK(edsm_builder_add_segment(builder, ed, (const char *const[]){"A"}, (const size_t[]){1}, 1));
    OK(edsm_builder_finish(builder, &text));
    FAILS(edsm_builder_finish(builder, &again), EDSM_ERROR_USAGE, "finished");
    edsm_builder_free(builder);

    OK(edsm_index_query(index, text, NULL, &hits));
    CHECK(edsm_hits_count(hits) == 3);
    check_created_hit(hit_at(hits, 1));
    CHECK(hit_at(hits, 2)->contig == ed && hit_at(hits, 2)->segment == 2);
    SAME(hit_at(hits, 2)->contig_name, "ed");
    edsm_hits_free(hits);
    edsm_text_free(text);
    edsm_index_free(index);
    edsm_load_options_free(with_vcf);
}

static int cancel(void *calls, uint64_t done, uint64_t total) {
    CHECK(total == 0 || done <= total);
    return ++*(int *)calls;
}

static void a_load_can_be_cancelled(void) {
    edsm_load_options *options = panel_options();
    edsm_text *text;
    int calls = 0;
    OK(edsm_load_options_set_progress(options, cancel, &calls));
    FAILS(edsm_text_open("panel.fa", options, &text), EDSM_ERROR_CANCELLED, "cancelled");
    CHECK(calls == 1 && text == NULL);
    OK(edsm_load_options_set_progress(options, NULL, NULL));
    CHECK(count_in_panel(options) == 2 && calls == 1);
}

int main(void) {
    write_file("panel.fa", PANEL_FASTA);
    write_file("panel.vcf", PANEL_VCF);
    facts_of_an_ed_string();
    bad_input_is_named();
    a_path_need_not_be_utf8();
    the_report_says_what_was_skipped();
    options_reach_the_load();
    the_builder_takes_variants_and_segments();
    a_load_can_be_cancelled();
    hits_name_their_carriers();
    rows_and_sources_are_haplotypes();
    a_region_is_the_default_of_queries();
    a_region_cannot_pass_for_the_whole();
    return 0;
}

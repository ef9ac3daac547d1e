/* Reads an input as calls, on one handle of each kind, with any arguments that the header allows
 * or promises to refuse. No call may panic or fail without a message, all that a call returns must
 * be readable, and the ways to count a query's hits must agree. No call is given a path. */

#include <edsmatch.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(array) (array)[byte() % COUNT(array)]
#define REQUIRE(condition) ((condition) ? (void)0 : fail(#condition, __LINE__))
#define OK(call) succeeded(call, __LINE__)
/* A handle or a place for a result, or now and then NULL. */
#define MAYBE(pointer) (byte() == 255 ? NULL : (pointer))
/* Replaces a handle with the result of a call that stores into `made`, if it succeeds. */
#define RENEW(kind, call)                                                                          \
    do {                                                                                           \
        edsm_##kind *made = NULL;                                                                  \
        if (OK(call)) {                                                                            \
            edsm_##kind##_free(held.kind);                                                         \
            held.kind = made;                                                                      \
        } else {                                                                                   \
            REQUIRE(made == NULL);                                                                 \
        }                                                                                          \
    } while (0)

static const uint8_t *next, *end;
static volatile size_t sink;
static struct {
    edsm_load_options *load_options;
    edsm_pattern_options *pattern_options;
    edsm_query_options *query_options;
    edsm_write_options *write_options;
    edsm_builder *builder;
    edsm_text *text;
    edsm_index *index;
    edsm_hits *hits;
    edsm_stream *stream;
    edsm_report *report;
} held;

static void fail(const char *what, int line) {
    fprintf(stderr, "c_api.c:%d: %s; last error: %s\n", line, what, edsm_last_error());
    abort();
}

static int succeeded(edsm_status status, int line) {
    if (status == EDSM_ERROR_PANIC || (status != EDSM_OK && !*edsm_last_error())) {
        fail(edsm_status_name(status), line);
    }
    return status == EDSM_OK;
}

/* Arguments */

static uint8_t byte(void) { return next < end ? *next++ : 0; }

/* Mostly below `bound`, and otherwise near a limit of its type. */
static uint64_t number(unsigned bound) {
    static const uint64_t odd[] = {255, 256, INT32_MAX, UINT32_MAX, INT64_MAX, UINT64_MAX};
    uint8_t choice = byte();
    return choice < 250 ? choice % bound : odd[choice - 250];
}

static int32_t constant(void) { return (int32_t)number(5); }

static float frequency(void) {
    static const float values[] = {EDSM_NONE, 0, 0.5f, 1, 2, -0.0f, NAN, INFINITY};
    return ONE_OF(values);
}

static const char *name(void) {
    static const char *const names[] = {
        "a",   "b",       "1",     "2",   "",      "a:1-9", "a:5",
        "a:0", "=\t\n\"", "\xff!", "a.b", "a:9-1", NULL,    "a:18446744073709551615"};
    return ONE_OF(names);
}

typedef struct {
    const char *data;
    size_t length;
} letters;

/* A piece of a repeat, so that patterns occur and variants fit, or any bytes. */
static letters string(void) {
    static const char bases[] = "ACGTACGTACGTACGTAAAAAAAAAAAAAAAAACGTACGTNNACGTACGTacguACGTACGTACGT"
                                "ACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTAC[NGG]RYACGT";
    uint8_t choice = byte();
    size_t length = byte();
    if (choice == 255) return (letters){NULL, length % 2};
    if (choice < COUNT(bases)) return (letters){bases + choice, length % (COUNT(bases) - choice)};
    if (length > (size_t)(end - next)) length = (size_t)(end - next);
    next += length;
    return (letters){(const char *)next - length, length};
}

static letters file(void) {
    static const char *const files[] = {"ACGT{A,C,}ACGTAC{GT,,GTACGT}AAAA",
                                        ">a\nACGTAC-TAAAA\n>b\nACG-ACGTAAAC\n>1\nTCGTACGTAAAA\n",
                                        "name,sequence\na,ACGT\nb,AAAA[NG]\n"};
    uint8_t choice = byte() % 4;
    return choice < COUNT(files) ? (letters){files[choice], strlen(files[choice])} : string();
}

typedef struct {
    const char *strings[4];
    size_t lengths[4], count;
} segment;

static segment alternatives(void) {
    segment made = {.count = byte() % 5};
    for (size_t i = 0; i < made.count; i++) {
        letters one = string();
        made.strings[i] = one.data;
        made.lengths[i] = one.length;
    }
    return made;
}

/* Results */

static void read_string(const char *text) { sink = strlen(text); }

static void read_hit(const edsm_hit *hit) {
    read_string(hit->contig_name);
    read_string(hit->pattern_name);
    REQUIRE(hit->start <= hit->end && hit->mismatches < hit->length);
    REQUIRE(hit->sequence[hit->length] == 0 && hit->diff[hit->length] == 0);
    for (size_t i = 0; i < hit->allele_count; i++) {
        read_string(hit->alleles[i]->label);
        if (hit->alleles[i]->id) read_string(hit->alleles[i]->id);
    }
    for (size_t i = 0; i < hit->carrier_count; i++) {
        read_string(hit->haplotype_names[hit->carriers[i]]);
    }
}

/* Hits and reports are read after what they came from may have been freed. */
static void read_all(void) {
    const edsm_hit *hit;
    const edsm_contig *contig;
    const edsm_report_entry *entry;
    const char *text;
    size_t i;
    for (i = 0; OK(edsm_hits_get(held.hits, i, &hit)); i++) read_hit(hit);
    REQUIRE(i == edsm_hits_count(held.hits));
    for (i = 0; OK(edsm_report_get(held.report, i, &entry)); i++) read_string(entry->description);
    REQUIRE(i == edsm_report_count(held.report));
    for (i = 0; OK(edsm_text_contig(held.text, i, &contig)); i++) read_string(contig->name);
    REQUIRE(i == edsm_text_contig_count(held.text));
    for (i = 0; OK(edsm_text_sample_name(held.text, i, &text)); i++) read_string(text);
    REQUIRE(i == edsm_text_sample_count(held.text));
    for (i = 0; OK(edsm_text_haplotype_name(held.text, i, &text)); i++) read_string(text);
    REQUIRE(i == edsm_text_haplotype_count(held.text));
    for (i = 0; OK(edsm_index_pattern_name(held.index, i, &text)); i++) read_string(text);
    REQUIRE(i == edsm_index_pattern_count(held.index));
    if (OK(edsm_report_summary(held.report, &text))) read_string(text);
}

/* Callbacks, which stop when the input says so */

static int stops(void) { return byte() == 255; }

static int on_progress(void *user_data, uint64_t done, uint64_t total) {
    REQUIRE(user_data == NULL && (total == 0 || done <= total));
    return stops();
}

static int on_hit(void *seen, const edsm_hit *hit) {
    read_hit(hit);
    ++*(size_t *)seen;
    return 0;
}

static int on_segment(void *user_data, const edsm_segment_hit *hit) {
    REQUIRE(user_data == NULL && hit->pattern < edsm_index_pattern_count(held.index));
    return stops();
}

static int on_bytes(void *user_data, const char *data, size_t length) {
    REQUIRE(user_data == NULL);
    if (length > 0) sink = (size_t)data[length - 1];
    return stops();
}

/* Calls */

static void set_option(void) {
    edsm_load_options *load = MAYBE(held.load_options);
    edsm_query_options *query = load ? held.query_options : NULL;
    edsm_write_options *write = load ? held.write_options : NULL;
    switch (byte() % 22) {
    case 0: OK(edsm_load_options_set_alphabet(load, constant())); break;
    case 1: OK(edsm_load_options_set_msa(load, constant())); break;
    case 2: OK(edsm_load_options_set_haplotypes(load, constant())); break;
    case 3: OK(edsm_load_options_add_sample(load, name())); break;
    case 4: OK(edsm_load_options_set_pass_only(load, constant())); break;
    case 5: OK(edsm_load_options_set_min_af(load, frequency())); break;
    case 6: OK(edsm_load_options_set_ref_mismatch(load, constant())); break;
    case 7: OK(edsm_load_options_set_region(load, name(), number(200))); break;
    case 8: OK(edsm_load_options_set_progress(load, MAYBE(on_progress), NULL)); break;
    case 9: OK(edsm_pattern_options_set_sequence_column(held.pattern_options, name())); break;
    case 10: OK(edsm_pattern_options_set_name_column(held.pattern_options, name())); break;
    case 11: OK(edsm_query_options_set_strand(query, constant())); break;
    case 12: OK(edsm_query_options_set_engine(query, constant())); break;
    case 13: OK(edsm_query_options_set_threads(query, number(3))); break;
    case 14: OK(edsm_query_options_set_region(query, name())); break;
    case 15: OK(edsm_query_options_set_haplotypes(query, constant())); break;
    case 16: OK(edsm_query_options_set_progress(query, MAYBE(on_progress), NULL)); break;
    case 17: OK(edsm_write_options_set_contig(write, name())); break;
    case 18: OK(edsm_write_options_set_braces(write, constant())); break;
    case 19: OK(edsm_write_options_set_empty_as_e(write, constant())); break;
    case 20: OK(edsm_write_options_set_max_combinations(write, byte())); break;
    default: OK(edsm_write_options_set_drop_alleles(write, constant()));
    }
}

static void build(void) {
    edsm_builder *builder = MAYBE(held.builder);
    size_t contig = number(3);
    letters a, b;
    segment s;
    switch (byte() % 6) {
    case 0: RENEW(builder, edsm_builder_new(MAYBE(held.load_options), MAYBE(&made))); break;
    case 1:
        a = string();
        OK(edsm_builder_add_contig(builder, name(), a.data, a.length, MAYBE(&contig)));
        break;
    case 2:
        s = alternatives();
        OK(edsm_builder_add_segment(builder, contig, MAYBE(s.strings), MAYBE(s.lengths), s.count));
        break;
    case 3:
        a = string(), b = string();
        OK(edsm_builder_add_variant(builder, contig, number(140), a.data, a.length, b.data,
                                    b.length, name(), frequency()));
        break;
    case 4: RENEW(text, edsm_builder_finish(builder, MAYBE(&made))); break;
    default:
        a = file();
        RENEW(text, edsm_text_from_memory(name(), a.data, a.length, held.load_options, &made));
    }
}

static void add_patterns(void) {
    letters a;
    switch (byte() % 4) {
    case 0: RENEW(index, edsm_index_new((uint32_t)number(6), constant(), MAYBE(&made))); break;
    case 1:
        a = file();
        RENEW(report, edsm_index_add_patterns_from_memory(MAYBE(held.index), name(), a.data,
                                                          a.length, held.pattern_options, &made));
        break;
    default: a = string(); OK(edsm_index_add_pattern(MAYBE(held.index), name(), a.data, a.length));
    }
}

static void count_in_three_ways(const edsm_query_options *options) {
    edsm_hits *hits;
    uint32_t k;
    if (!OK(edsm_index_k(held.index, &k))) return;
    if (!OK(edsm_index_query(held.index, held.text, options, &hits))) return;
    size_t seen = 0, length = edsm_index_pattern_count(held.index) * (k + 1);
    uint64_t *counts = calloc(length, sizeof *counts), sum = 0;
    if (OK(edsm_index_for_each_hit(held.index, held.text, options, on_hit, &seen))) {
        REQUIRE(seen == edsm_hits_count(hits));
    }
    if (OK(edsm_index_count_hits(held.index, held.text, options, counts, length))) {
        for (size_t i = 0; i < length; i++) sum += counts[i];
        REQUIRE(sum == edsm_hits_count(hits));
    }
    free(counts);
    edsm_hits_free(hits);
}

static void push_segment(void) {
    const edsm_segment_hit *hit;
    segment s = alternatives();
    size_t found, i = 0;
    if (OK(edsm_stream_push(MAYBE(held.stream), s.strings, MAYBE(s.lengths), s.count, &found))) {
        while (OK(edsm_stream_get(held.stream, i, &hit))) sink = hit->pattern, i++;
        REQUIRE(i == found);
    }
}

static void query(void) {
    const edsm_index *index = MAYBE(held.index);
    const edsm_text *text = MAYBE(held.text);
    const edsm_query_options *options = MAYBE(held.query_options);
    switch (byte() % 8) {
    case 0: RENEW(hits, edsm_index_query(index, text, options, MAYBE(&made))); break;
    case 1: count_in_three_ways(options); break;
    case 2: OK(edsm_index_for_each_segment(index, text, options, MAYBE(on_segment), NULL)); break;
    case 3: OK(edsm_index_write_table_to(index, text, options, constant(), on_bytes, NULL)); break;
    case 4:
        RENEW(report, edsm_text_write_eds_to(text, held.write_options, on_bytes, NULL, &made));
        break;
    case 5: RENEW(report, edsm_text_report(text, MAYBE(&made))); break;
    case 6: RENEW(stream, edsm_stream_new(index, options, MAYBE(&made))); break;
    default: push_segment();
    }
}

static void renew_options(void) {
    RENEW(load_options, edsm_load_options_new(&made));
    RENEW(pattern_options, edsm_pattern_options_new(&made));
    RENEW(query_options, edsm_query_options_new(&made));
    RENEW(write_options, edsm_write_options_new(&made));
}

/* Frees the handles that have their bit set. */
static void free_handles(unsigned bits) {
#define FREE(kind)                                                                                 \
    if (bits & 1) edsm_##kind##_free(held.kind), held.kind = NULL;                                 \
    bits >>= 1
    FREE(text);
    FREE(index);
    FREE(builder);
    FREE(hits);
    FREE(stream);
    FREE(report);
    FREE(load_options);
    FREE(query_options);
    FREE(pattern_options);
    FREE(write_options);
}

void make_calls(const uint8_t *input, size_t length) {
    next = input, end = input + length;
    renew_options();
    RENEW(builder, edsm_builder_new(NULL, &made));
    RENEW(index, edsm_index_new(1, EDSM_ALPHABET_DNA, &made));
    while (next < end) {
        uint8_t choice = byte() % 32;
        if (choice < 6) set_option();
        else if (choice < 15) build();
        else if (choice < 20) add_patterns();
        else if (choice < 29) query();
        else if (choice == 29) read_all();
        else if (choice == 30) renew_options();
        else free_handles(byte());
    }
    read_all();
    free_handles(~0u);
}

/* Valid arguments for the calls that write_argument_test.py spoils one at a time. */
#include "check.h"

static edsm_builder *builder;
static edsm_hits *hits;
static edsm_index *index_;
static edsm_load_options *load_options;
static edsm_pattern_options *pattern_options;
static edsm_query_options *query_options;
static edsm_report *report;
static edsm_stream *stream;
static edsm_text *text;
static edsm_write_options *write_options;

static const char *const alternatives[] = {"ACGT"};
static const size_t lengths[] = {4};
static uint64_t counts[1];

static int edsm_progress_fn_value(void *data, uint64_t done, uint64_t total) {
    (void)data, (void)done, (void)total;
    return 0;
}

static int edsm_hit_fn_value(void *data, const edsm_hit *hit) {
    (void)data, (void)hit;
    return 0;
}

static int edsm_segment_hit_fn_value(void *data, const edsm_segment_hit *hit) {
    (void)data, (void)hit;
    return 0;
}

static int edsm_write_fn_value(void *data, const char *bytes, size_t length) {
    (void)data, (void)bytes, (void)length;
    return 0;
}

/* Makes handles in which every list has an item 0. */
static void set_up(void) {
    edsm_load_options *options;
    size_t number;
    write_file("input", "ACGT");
    write_file("panel.vcf", PANEL_VCF);
    OK(edsm_load_options_new(&options));
    OK(edsm_load_options_add_vcf(options, "panel.vcf"));
    text = text_of(PANEL_FASTA, options);
    OK(edsm_text_report(text, &report));
    edsm_text_free(text);
    edsm_load_options_free(options);

    OK(edsm_load_options_new(&options));
    OK(edsm_load_options_set_msa(options, 1));
    OK(edsm_load_options_set_haplotypes(options, 1));
    text = text_of(">a\nACGT\n>b\nAC-T\n", options);
    edsm_load_options_free(options);

    index_ = index_of(0, "ACGT");
    OK(edsm_index_query(index_, text, NULL, &hits));
    OK(edsm_stream_new(index_, NULL, &stream));
    OK(edsm_stream_push(stream, alternatives, lengths, 1, &number));
    OK(edsm_builder_new(NULL, &builder));
    OK(edsm_builder_add_contig(builder, "segments", NULL, 0, &number));
    OK(edsm_builder_add_contig(builder, "variants", "ACGT", 4, &number));
    OK(edsm_load_options_new(&load_options));
    OK(edsm_pattern_options_new(&pattern_options));
    OK(edsm_query_options_new(&query_options));
    OK(edsm_write_options_new(&write_options));

    /* A message that no call under test gives, so that each must bring its own. */
    CHECK(edsm_index_add_pattern(index_, "?", "?", 1) == EDSM_ERROR_INPUT);
}

static void tear_down(void) {
    edsm_builder_free(builder);
    edsm_hits_free(hits);
    edsm_index_free(index_);
    edsm_load_options_free(load_options);
    edsm_pattern_options_free(pattern_options);
    edsm_query_options_free(query_options);
    edsm_report_free(report);
    edsm_stream_free(stream);
    edsm_text_free(text);
    edsm_write_options_free(write_options);
}

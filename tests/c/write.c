/* Tables, .eds and packed files. */
#include "check.h"

static int append(void *buffer, const char *data, size_t length) {
    strncat(buffer, data, length);
    return 0;
}

static int refuse(void *unused, const char *data, size_t length) {
    (void)unused, (void)data, (void)length;
    return 28;
}

static int cancel(void *unused, uint64_t done, uint64_t total) {
    (void)unused, (void)done, (void)total;
    return 1;
}

static void tables_go_to_files_and_callbacks(void) {
    const char *const last_rows[] = {
        "t\t0\t7\tp\t0\t+\tGATTACA\t.......\t1\t1:1\t.\t.\t0\t2\t.\t.\t.\n",
        "t\t0\t7\tp\t0\t+\n", "t\tp\t+\t2\t0\n", "p\t0\t1\n"};
    edsm_index *index = index_of(0, "GATTACA");
    edsm_text *text = text_of("GAT{C,T}ACA", NULL);
    edsm_query_options *options;
    for (edsm_format format = EDSM_FORMAT_TSV; format <= EDSM_FORMAT_COUNT; format++) {
        char table[512] = "";
        OK(edsm_index_write_table(index, text, NULL, format, "table"));
        OK(edsm_index_write_table_to(index, text, NULL, format, append, table));
        SAME(read_file("table"), table);
        SAME(format == EDSM_FORMAT_BED ? table : strchr(table, '\n') + 1, last_rows[format]);
    }
    FAILS(edsm_index_write_table_to(index, text, NULL, EDSM_FORMAT_BED, refuse, NULL),
          EDSM_ERROR_IO, "28");
    FAILS(edsm_index_write_table(index, text, NULL, EDSM_FORMAT_BED, "absent/table"),
          EDSM_ERROR_IO, "absent/table");

    write_file("table", "earlier");
    OK(edsm_query_options_new(&options));
    OK(edsm_query_options_set_progress(options, cancel, NULL));
    CHECK(edsm_index_write_table(index, text, options, EDSM_FORMAT_TSV, "table") ==
          EDSM_ERROR_CANCELLED);
    SAME(read_file("table"), "earlier");
    edsm_query_options_free(options);
    edsm_text_free(text);
    edsm_index_free(index);
}

static void eds_has_dialects(void) {
    edsm_text *text = text_of("AC{G,}T", NULL);
    edsm_write_options *options;
    edsm_report *report;
    char eds[64] = "";
    OK(edsm_text_write_eds(text, NULL, "out.eds", &report));
    edsm_report_free(report);
    CHECK(strncmp(read_file("out.eds"), "AC{G,}T", 7) == 0);

    OK(edsm_write_options_new(&options));
    OK(edsm_write_options_set_braces(options, 1));
    OK(edsm_write_options_set_empty_as_e(options, 1));
    OK(edsm_text_write_eds_to(text, options, append, eds, &report));
    edsm_report_free(report);
    CHECK(strncmp(eds, "{AC}{G,E}{T}", 12) == 0);
    FAILS(edsm_text_write_eds_to(text, options, refuse, NULL, &report), EDSM_ERROR_IO, "28");
    edsm_write_options_free(options);
    edsm_text_free(text);
}

static void overlapping_sites_have_a_limit(void) {
    edsm_builder *builder;
    edsm_text *text;
    edsm_write_options *options;
    edsm_report *report;
    const char *summary;
    size_t contig;
    OK(edsm_builder_new(NULL, &builder));
    OK(edsm_builder_add_contig(builder, "first", "A", 1, &contig));
    OK(edsm_builder_add_contig(builder, "second", "ACGTA", 5, &contig));
    OK(edsm_builder_add_variant(builder, contig, 1, "CGT", 3, "", 0, NULL, EDSM_NONE));
    OK(edsm_builder_add_variant(builder, contig, 1, "C", 1, "A", 1, NULL, EDSM_NONE));
    OK(edsm_builder_add_variant(builder, contig, 3, "T", 1, "A", 1, NULL, EDSM_NONE));
    OK(edsm_builder_finish(builder, &text));
    FAILS(edsm_text_write_eds(text, NULL, "out.eds", &report), EDSM_ERROR_USAGE, "contig");

    OK(edsm_write_options_new(&options));
    OK(edsm_write_options_set_contig(options, "second"));
    OK(edsm_write_options_set_max_combinations(options, 3));
    FAILS(edsm_text_write_eds(text, options, "out.eds", &report), EDSM_ERROR_LIMIT, "second");
    OK(edsm_write_options_set_drop_alleles(options, 1));
    OK(edsm_text_write_eds(text, options, "out.eds", &report));
    OK(edsm_report_summary(report, &summary));
    CHECK(strstr(summary, "skipped"));
    edsm_report_free(report);
    edsm_write_options_free(options);
    edsm_text_free(text);
    edsm_builder_free(builder);
}

static void a_saved_text_opens_and_a_cancelled_save_changes_nothing(void) {
    edsm_index *index = index_of(0, "GATTACA");
    edsm_text *text = text_of("GAT{C,T}ACA", NULL), *packed;
    edsm_write_options *options;
    uint64_t count;
    OK(edsm_text_save(text, NULL, "t.edsx"));
    OK(edsm_text_open("t.edsx", NULL, &packed));
    OK(edsm_index_count_hits(index, packed, NULL, &count, 1));
    CHECK(count == 1);

    write_file("earlier", "whole");
    OK(edsm_write_options_new(&options));
    OK(edsm_write_options_set_progress(options, cancel, NULL));
    CHECK(edsm_text_save(text, options, "earlier") == EDSM_ERROR_CANCELLED);
    SAME(read_file("earlier"), "whole");
    edsm_write_options_free(options);
    edsm_text_free(packed);
    edsm_text_free(text);
    edsm_index_free(index);
}

int main(void) {
    tables_go_to_files_and_callbacks();
    eds_has_dialects();
    overlapping_sites_have_a_limit();
    a_saved_text_opens_and_a_cancelled_save_changes_nothing();
    return 0;
}

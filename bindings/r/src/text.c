/* Texts: loading, saving and facts. */
#include "glue.h"

static void add_each(struct call *call, const char *name,
                     edsm_status (*add)(edsm_load_options *, const char *)) {
    SEXP values = argument(call, name);
    for (R_xlen_t i = 0; i < Rf_xlength(values); i++) {
        check(add(call->load_options, CHAR(STRING_ELT(values, i))));
    }
}

static edsm_load_options *start_load(struct call *call) {
    check(edsm_load_options_new(&call->load_options));
    check(edsm_load_options_set_alphabet(call->load_options, integer_argument(call, "alphabet")));
    check(edsm_load_options_set_progress(call->load_options, is_cancelled, call));
    return call->load_options;
}

static edsm_status open_file(struct call *call) {
    return edsm_text_open(call->path, call->load_options, &call->new_text);
}

SEXP read_text(struct call *call) {
    edsm_load_options *options = start_load(call);
    const char *region = string_argument(call, "region");
    SEXP min_af = argument(call, "min_af");
    add_each(call, "vcf", edsm_load_options_add_vcf);
    add_each(call, "sources", edsm_load_options_set_sources);
    add_each(call, "samples", edsm_load_options_add_sample);
    check(edsm_load_options_set_msa(options, integer_argument(call, "msa")));
    check(edsm_load_options_set_haplotypes(options, integer_argument(call, "haplotypes")));
    check(edsm_load_options_set_pass_only(options, integer_argument(call, "pass_only")));
    check(edsm_load_options_set_ref_mismatch(options, integer_argument(call, "ref_mismatch")));
    if (!Rf_isNull(min_af)) check(edsm_load_options_set_min_af(options, (float)Rf_asReal(min_af)));
    if (region) {
        const size_t longest = (size_t)integer_argument(call, "longest_pattern");
        check(edsm_load_options_set_region(options, region, longest));
    }
    call->path = string_argument(call, "path");
    run_interruptibly(call, open_file);
    return wrap_text(&call->new_text);
}

static edsm_status open_memory(struct call *call) {
    return edsm_text_from_memory("text", call->letters, call->length, call->load_options,
                                 &call->new_text);
}

SEXP parse_text(struct call *call) {
    SEXP letters = STRING_ELT(argument(call, "letters"), 0);
    start_load(call);
    call->letters = CHAR(letters);
    call->length = (size_t)LENGTH(letters);
    run_interruptibly(call, open_memory);
    return wrap_text(&call->new_text);
}

static edsm_status finish_builder(struct call *call) {
    return edsm_builder_finish(call->builder, &call->new_text);
}

SEXP build_text(struct call *call) {
    SEXP names = argument(call, "names"), sequences = argument(call, "letters");
    check(edsm_builder_new(start_load(call), &call->builder));
    for (R_xlen_t i = 0; i < XLENGTH(sequences); i++) {
        const char *name = CHAR(STRING_ELT(names, i));
        SEXP letters = STRING_ELT(sequences, i);
        size_t contig;
        check(edsm_builder_add_contig(call->builder, name, CHAR(letters), (size_t)LENGTH(letters),
                                      &contig));
        R_CheckUserInterrupt();
    }
    run_interruptibly(call, finish_builder);
    return wrap_text(&call->new_text);
}

static edsm_status save_file(struct call *call) {
    return edsm_text_save(call->text, call->write_options, call->path);
}

SEXP save_text(struct call *call) {
    call->text = text_argument(call);
    call->path = string_argument(call, "path");
    check(edsm_write_options_new(&call->write_options));
    check(edsm_write_options_set_progress(call->write_options, is_cancelled, call));
    run_interruptibly(call, save_file);
    return R_NilValue;
}

SEXP text_alphabet(struct call *call) {
    edsm_alphabet alphabet;
    check(edsm_text_alphabet(text_argument(call), &alphabet));
    return Rf_ScalarInteger(alphabet);
}

SEXP text_contigs(struct call *call) {
    const edsm_text *text = text_argument(call);
    const size_t count = edsm_text_contig_count(text);
    const char *columns[] = {"contig", "length", "size", "sites", "alleles", "segments", ""};
    SEXP table = PROTECT(Rf_mkNamed(VECSXP, columns));
    SEXP names = add_column(table, 0, STRSXP, count);
    double *lengths = REAL(add_column(table, 1, REALSXP, count));
    double *sizes = REAL(add_column(table, 2, REALSXP, count));
    double *sites = REAL(add_column(table, 3, REALSXP, count));
    double *alleles = REAL(add_column(table, 4, REALSXP, count));
    double *segments = REAL(add_column(table, 5, REALSXP, count));
    for (size_t i = 0; i < count; i++) {
        const edsm_contig *contig;
        check(edsm_text_contig(text, i, &contig));
        SET_STRING_ELT(names, (R_xlen_t)i, utf8(contig->name));
        lengths[i] = (double)contig->length;
        sizes[i] = (double)contig->size;
        sites[i] = (double)contig->site_count;
        alleles[i] = (double)contig->allele_count;
        segments[i] = contig->segment_count == EDSM_NONE ? NA_REAL : (double)contig->segment_count;
    }
    UNPROTECT(1);
    return table;
}

static void fill_names(SEXP names, const edsm_text *text,
                       edsm_status (*get)(const edsm_text *, size_t, const char **)) {
    for (R_xlen_t i = 0; i < XLENGTH(names); i++) {
        const char *name;
        check(get(text, (size_t)i, &name));
        SET_STRING_ELT(names, i, utf8(name));
    }
}

SEXP text_panel(struct call *call) {
    const edsm_text *text = text_argument(call);
    const char *parts[] = {"samples", "haplotypes", ""};
    SEXP panel = PROTECT(Rf_mkNamed(VECSXP, parts));
    SEXP samples = add_column(panel, 0, STRSXP, edsm_text_sample_count(text));
    SEXP haplotypes = add_column(panel, 1, STRSXP, edsm_text_haplotype_count(text));
    fill_names(samples, text, edsm_text_sample_name);
    fill_names(haplotypes, text, edsm_text_haplotype_name);
    UNPROTECT(1);
    return panel;
}

SEXP text_report(struct call *call) {
    check(edsm_text_report(text_argument(call), &call->report));
    const size_t count = edsm_report_count(call->report);
    const char *columns[] = {"kind", "key", "count", "description", ""};
    SEXP table = PROTECT(Rf_mkNamed(VECSXP, columns));
    int *kinds = INTEGER(add_column(table, 0, INTSXP, count));
    SEXP keys = add_column(table, 1, STRSXP, count);
    double *counts = REAL(add_column(table, 2, REALSXP, count));
    SEXP descriptions = add_column(table, 3, STRSXP, count);
    for (size_t i = 0; i < count; i++) {
        const edsm_report_entry *entry;
        check(edsm_report_get(call->report, i, &entry));
        kinds[i] = entry->kind;
        SET_STRING_ELT(keys, (R_xlen_t)i, utf8(entry->key));
        counts[i] = entry->kind == EDSM_ENTRY_NOTE ? NA_REAL : (double)entry->count;
        SET_STRING_ELT(descriptions, (R_xlen_t)i, utf8(entry->description));
    }
    UNPROTECT(1);
    return table;
}

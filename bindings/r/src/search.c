/* A query, and its hits as columns. */
#include <limits.h>

#include "glue.h"

enum { ROWS_BETWEEN_INTERRUPT_CHECKS = 1 << 12 };

/* R's collector does not see the library's memory. So lazy strings may keep hits alive only if
 * these are not much larger than their rows; with carriers or long patterns they are. */
enum { MOST_LAZY_BYTES_PER_HIT = 256 };

static const char *column_names[COLUMNS + 1] = {
    "contig", "start", "end", "pattern", "mismatches", "strand", "sequence", "diff",
    "ref_mismatches", "alleles", "ids", "af", "overhang", "segment", "carriers", "samples", "phase",
    ""};

/* Contigs, patterns, strands and phases are numbers from 1, which the R code looks up. */
static const SEXPTYPE column_types[COLUMNS] = {
    [CONTIG] = INTSXP,     [START] = REALSXP,   [END] = REALSXP,           [PATTERN] = INTSXP,
    [MISMATCHES] = INTSXP, [STRAND] = INTSXP,   [SEQUENCE] = STRSXP,       [DIFF] = STRSXP,
    [ALLELES] = STRSXP,    [IDS] = STRSXP,      [REF_MISMATCHES] = INTSXP, [AF] = REALSXP,
    [OVERHANG] = REALSXP,  [SEGMENT] = REALSXP, [CARRIERS] = INTSXP,       [SAMPLES] = STRSXP,
    [PHASE] = INTSXP};

struct table {
    int *integers[COLUMNS];
    double *reals[COLUMNS];
    size_t variable_bytes;
};

static void fill_numbers(struct table *table, R_xlen_t row, const edsm_hit *hit) {
    const bool has_haplotypes = hit->phase != EDSM_PHASE_NONE;
    int **integers = table->integers;
    double **reals = table->reals;
    integers[CONTIG][row] = (int)hit->contig + 1;
    integers[PATTERN][row] = (int)hit->pattern + 1;
    integers[MISMATCHES][row] = (int)hit->mismatches;
    integers[STRAND][row] = hit->strand;
    integers[REF_MISMATCHES][row] =
        hit->ref_mismatches == EDSM_NONE ? NA_INTEGER : hit->ref_mismatches;
    integers[CARRIERS][row] = has_haplotypes ? (int)hit->carrier_count : NA_INTEGER;
    integers[PHASE][row] = has_haplotypes ? hit->phase : NA_INTEGER;
    reals[START][row] = (double)hit->start + 1;
    reals[END][row] = (double)hit->end;
    reals[AF][row] = hit->frequency == EDSM_NONE ? NA_REAL : hit->frequency;
    reals[OVERHANG][row] = (double)hit->overhang;
    reals[SEGMENT][row] = hit->segment == EDSM_NONE ? NA_REAL : (double)hit->segment;
    table->variable_bytes += 2 * hit->length + hit->carrier_count * sizeof *hit->carriers;
}

static void allow_interrupt(R_xlen_t row) {
    if ((row + 1) % ROWS_BETWEEN_INTERRUPT_CHECKS == 0) R_CheckUserInterrupt();
}

/* Returns the size of the hits' letters and carriers. */
static size_t add_numbers(SEXP list, const edsm_hits *hits) {
    const size_t count = edsm_hits_count(hits);
    struct table table = {.variable_bytes = 0};
    for (int i = 0; i < COLUMNS; i++) {
        const SEXPTYPE type = column_types[i];
        if (type == INTSXP) table.integers[i] = INTEGER(add_column(list, i, type, count));
        if (type == REALSXP) table.reals[i] = REAL(add_column(list, i, type, count));
    }
    for (R_xlen_t row = 0; row < (R_xlen_t)count; row++) {
        const edsm_hit *hit;
        check(edsm_hits_get(hits, (size_t)row, &hit));
        fill_numbers(&table, row, hit);
        allow_interrupt(row);
    }
    return table.variable_bytes;
}

static void add_strings(SEXP list, const edsm_hits *hits, enum column column) {
    SEXP strings = add_column(list, (int)column, STRSXP, edsm_hits_count(hits));
    for (R_xlen_t row = 0; row < XLENGTH(strings); row++) {
        SET_STRING_ELT(strings, row, hit_string(hits, row, column));
        allow_interrupt(row);
    }
}

static SEXP columns_of(edsm_hits **hits) {
    const size_t count = edsm_hits_count(*hits);
    if (count > INT_MAX) fail(EDSM_ERROR_LIMIT, "there are more hits than a data frame can hold");
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, column_names));
    const bool is_lazy = add_numbers(list, *hits) < count * MOST_LAZY_BYTES_PER_HIT;
    SEXP handle = PROTECT(is_lazy ? wrap_hits(hits) : R_NilValue);
    for (enum column column = 0; column < COLUMNS; column++) {
        if (column_types[column] != STRSXP) continue;
        if (is_lazy) {
            SET_VECTOR_ELT(list, column, lazy_strings(handle, column));
        } else {
            add_strings(list, *hits, column);
        }
    }
    UNPROTECT(2);
    return list;
}

static edsm_status query(struct call *call) {
    return edsm_index_query(call->index, call->text, call->query_options, &call->hits);
}

SEXP find_hits(struct call *call) {
    const char *region = string_argument(call, "region");
    call->text = text_argument(call);
    call->index = index_argument(call);
    check(edsm_query_options_new(&call->query_options));
    edsm_query_options *options = call->query_options;
    check(edsm_query_options_set_strand(options, integer_argument(call, "strand")));
    check(edsm_query_options_set_haplotypes(options, integer_argument(call, "haplotypes")));
    check(edsm_query_options_set_threads(options, (size_t)integer_argument(call, "threads")));
    check(edsm_query_options_set_progress(options, is_cancelled, call));
    if (region) check(edsm_query_options_set_region(options, region));
    run_interruptibly(call, query);
    return columns_of(&call->hits);
}

/* A query, and its hits as columns. */
#include <limits.h>
#include <string.h>

#include "glue.h"

enum { ROWS_BETWEEN_INTERRUPT_CHECKS = 1 << 12 };

enum column {
    CONTIG, START, END, PATTERN, MISMATCHES, STRAND, SEQUENCE, DIFF, REF_MISMATCHES, ALLELES, IDS,
    AF, OVERHANG, SEGMENT, CARRIERS, SAMPLES, PHASE, COLUMNS
};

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

/* A string that is being put together, in memory that R frees after the call. */
struct buffer {
    char *bytes;
    size_t length, capacity;
};

static void append(struct buffer *buffer, const char *bytes, size_t length) {
    const size_t needed = buffer->length + length;
    if (needed > INT_MAX) fail(EDSM_ERROR_LIMIT, "a hit has more text than a string of R can hold");
    if (needed > buffer->capacity) {
        buffer->capacity = 2 * needed;
        buffer->bytes = memcpy(R_alloc(buffer->capacity, 1), buffer->bytes, buffer->length);
    }
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length = needed;
}

static SEXP take_string(struct buffer *buffer) {
    const int length = (int)buffer->length;
    buffer->length = 0;
    return Rf_mkCharLenCE(buffer->bytes, length, CE_UTF8);
}

/* R's strings cannot hold NUL, so it is spelled as the command line spells it. */
static SEXP letters(struct buffer *buffer, const char *start, size_t length) {
    for (const char *nul; (nul = memchr(start, '\0', length)); start = nul + 1) {
        append(buffer, start, (size_t)(nul - start));
        append(buffer, "\\x00", 4);
        length -= (size_t)(nul - start) + 1;
    }
    append(buffer, start, length);
    return take_string(buffer);
}

typedef const char *item_fn(const edsm_hit *hit, size_t number);

static const char *label(const edsm_hit *hit, size_t number) { return hit->alleles[number]->label; }

static const char *id(const edsm_hit *hit, size_t number) { return hit->alleles[number]->id; }

static const char *carrier(const edsm_hit *hit, size_t number) {
    return hit->haplotype_names[hit->carriers[number]];
}

/* The items with commas between them and a dot for each that is missing; NA if all are. */
static SEXP joined(struct buffer *buffer, const edsm_hit *hit, item_fn *item, size_t count) {
    size_t missing = 0;
    while (missing < count && !item(hit, missing)) missing++;
    if (missing == count) return NA_STRING;
    for (size_t i = 0; i < count; i++) {
        const char *string = item(hit, i) ? item(hit, i) : ".";
        if (i > 0) append(buffer, ",", 1);
        append(buffer, string, strlen(string));
    }
    return take_string(buffer);
}

struct table {
    SEXP columns[COLUMNS];
    int *integers[COLUMNS];
    double *reals[COLUMNS];
    struct buffer buffer;
};

static void fill_row(struct table *table, R_xlen_t row, const edsm_hit *hit) {
    const bool has_haplotypes = hit->phase != EDSM_PHASE_NONE;
    const SEXP *strings = table->columns;
    int **integers = table->integers;
    double **reals = table->reals;
    struct buffer *buffer = &table->buffer;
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
    SET_STRING_ELT(strings[SEQUENCE], row, letters(buffer, hit->sequence, hit->length));
    SET_STRING_ELT(strings[DIFF], row, letters(buffer, hit->diff, hit->length));
    SET_STRING_ELT(strings[ALLELES], row, joined(buffer, hit, label, hit->allele_count));
    SET_STRING_ELT(strings[IDS], row, joined(buffer, hit, id, hit->allele_count));
    SET_STRING_ELT(strings[SAMPLES], row, joined(buffer, hit, carrier, hit->carrier_count));
}

static SEXP columns_of(const edsm_hits *hits) {
    const size_t count = edsm_hits_count(hits);
    char room[256];
    struct table table = {.buffer = {room, 0, sizeof room}};
    if (count > INT_MAX) fail(EDSM_ERROR_LIMIT, "there are more hits than a data frame can hold");
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, column_names));
    for (int i = 0; i < COLUMNS; i++) {
        table.columns[i] = add_column(list, i, column_types[i], count);
        if (column_types[i] == INTSXP) table.integers[i] = INTEGER(table.columns[i]);
        if (column_types[i] == REALSXP) table.reals[i] = REAL(table.columns[i]);
    }
    for (size_t row = 0; row < count; row++) {
        const edsm_hit *hit;
        check(edsm_hits_get(hits, row, &hit));
        fill_row(&table, (R_xlen_t)row, hit);
        if ((row + 1) % ROWS_BETWEEN_INTERRUPT_CHECKS == 0) R_CheckUserInterrupt();
    }
    UNPROTECT(1);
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
    return columns_of(call->hits);
}

/* Character vectors (ALTREP) that make each string of a column when it is first read. R takes about
 * as long to make a hit's strings as the library takes to find it, and most are never read.
 *
 * data1 pairs the handle of the hits with the column, and is NULL once all strings are made.
 * data2 holds the strings, with "" for those that are not made yet, and is NULL before the first. */
#include "glue.h"

#include <R_ext/Altrep.h>

static R_altrep_class_t lazy_class;

static const edsm_hits *hits_of(SEXP vector) {
    return R_ExternalPtrAddr(CAR(R_altrep_data1(vector)));
}

static bool is_complete(SEXP vector) { return R_altrep_data1(vector) == R_NilValue; }

static R_xlen_t length_of(SEXP vector) {
    if (is_complete(vector)) return XLENGTH(R_altrep_data2(vector));
    return (R_xlen_t)edsm_hits_count(hits_of(vector));
}

static SEXP made_so_far(SEXP vector) {
    if (R_altrep_data2(vector) == R_NilValue) {
        R_set_altrep_data2(vector, Rf_allocVector(STRSXP, length_of(vector)));
    }
    return R_altrep_data2(vector);
}

/* R expects a vector to protect its strings, so each is kept. */
static SEXP string_at(SEXP vector, R_xlen_t row) {
    SEXP strings = made_so_far(vector), string = STRING_ELT(strings, row);
    if (string == R_BlankString && !is_complete(vector)) {
        const enum column column = (enum column)INTEGER(CDR(R_altrep_data1(vector)))[0];
        string = hit_string(hits_of(vector), row, column);
        SET_STRING_ELT(strings, row, string);
    }
    return string;
}

static SEXP completed(SEXP vector) {
    SEXP strings = made_so_far(vector);
    if (is_complete(vector)) return strings;
    for (R_xlen_t row = 0; row < XLENGTH(strings); row++) string_at(vector, row);
    R_set_altrep_data1(vector, R_NilValue);
    return strings;
}

static void set_string_at(SEXP vector, R_xlen_t row, SEXP string) {
    PROTECT(string);
    SET_STRING_ELT(completed(vector), row, string);
    UNPROTECT(1);
}

static void *all_strings(SEXP vector, Rboolean is_for_writing) {
    (void)is_for_writing;
    return (void *)STRING_PTR_RO(completed(vector));
}

void register_lazy_strings(DllInfo *library) {
    lazy_class = R_make_altstring_class("lazy_strings", "edsmatch", library);
    R_set_altrep_Length_method(lazy_class, length_of);
    R_set_altvec_Dataptr_method(lazy_class, all_strings);
    R_set_altstring_Elt_method(lazy_class, string_at);
    R_set_altstring_Set_elt_method(lazy_class, set_string_at);
}

SEXP lazy_strings(SEXP hits, enum column column) {
    SEXP source = PROTECT(Rf_cons(hits, Rf_ScalarInteger((int)column)));
    SEXP vector = R_new_altrep(lazy_class, source, R_NilValue);
    UNPROTECT(1);
    return vector;
}

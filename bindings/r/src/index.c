/* Indexes and their patterns. */
#include "glue.h"

static void add_all(const struct call *call, edsm_index *index) {
    SEXP names = argument(call, "names"), patterns = argument(call, "letters");
    for (R_xlen_t i = 0; i < Rf_xlength(patterns); i++) {
        const char *name = CHAR(STRING_ELT(names, i));
        SEXP letters = STRING_ELT(patterns, i);
        check(edsm_index_add_pattern(index, name, CHAR(letters), (size_t)LENGTH(letters)));
    }
}

SEXP new_index(struct call *call) {
    const uint32_t k = (uint32_t)integer_argument(call, "k");
    check(edsm_index_new(k, integer_argument(call, "alphabet"), &call->new_index));
    add_all(call, call->new_index);
    return wrap_index(&call->new_index);
}

SEXP add_patterns(struct call *call) {
    edsm_index *index = index_argument(call);
    edsm_alphabet alphabet;
    uint32_t k;
    /* R code can run while R's thread waits for a search, as in a handler of interrupts. */
    if (any_worker_runs()) fail(EDSM_ERROR_USAGE, "an index cannot change during another call");
    /* A trial on another index, so that one bad pattern leaves this one as it was. */
    check(edsm_index_k(index, &k));
    check(edsm_index_alphabet(index, &alphabet));
    check(edsm_index_new(k, alphabet, &call->new_index));
    add_all(call, call->new_index);
    add_all(call, index);
    return R_NilValue;
}

SEXP index_facts(struct call *call) {
    const edsm_index *index = index_argument(call);
    const char *parts[] = {"k", "alphabet", "patterns", ""};
    SEXP facts = PROTECT(Rf_mkNamed(VECSXP, parts));
    edsm_alphabet alphabet;
    uint32_t k;
    check(edsm_index_k(index, &k));
    check(edsm_index_alphabet(index, &alphabet));
    SET_VECTOR_ELT(facts, 0, Rf_ScalarInteger((int)k));
    SET_VECTOR_ELT(facts, 1, Rf_ScalarInteger(alphabet));
    SEXP names = add_column(facts, 2, STRSXP, edsm_index_pattern_count(index));
    for (R_xlen_t i = 0; i < XLENGTH(names); i++) {
        const char *name;
        check(edsm_index_pattern_name(index, (size_t)i, &name));
        SET_STRING_ELT(names, i, utf8(name));
    }
    UNPROTECT(1);
    return facts;
}

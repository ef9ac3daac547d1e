/* One call from R: its arguments, its errors and its cleanup. */
#include <stdlib.h>
#include <string.h>

#include "glue.h"

struct routine {
    SEXP (*body)(struct call *);
    struct call call;
};

static SEXP run_body(void *data) {
    struct routine *routine = data;
    return routine->body(&routine->call);
}

static void clean_up(void *data) {
    struct call *call = data;
    stop_worker(&call->worker);
    free(call->worker.message);
    edsm_load_options_free(call->load_options);
    edsm_query_options_free(call->query_options);
    edsm_write_options_free(call->write_options);
    edsm_builder_free(call->builder);
    edsm_text_free(call->new_text);
    edsm_index_free(call->new_index);
    edsm_report_free(call->report);
    edsm_hits_free(call->hits);
}

SEXP run_routine(SEXP (*body)(struct call *), SEXP arguments) {
    struct routine routine = {body, {.arguments = arguments}};
    return R_ExecWithCleanup(run_body, &routine, clean_up, &routine.call);
}

SEXP argument(const struct call *call, const char *name) {
    SEXP names = Rf_getAttrib(call->arguments, R_NamesSymbol);
    for (R_xlen_t i = 0; i < Rf_xlength(names); i++) {
        if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) return VECTOR_ELT(call->arguments, i);
    }
    return R_NilValue;
}

const char *string_argument(const struct call *call, const char *name) {
    SEXP value = argument(call, name);
    return Rf_isNull(value) ? NULL : CHAR(STRING_ELT(value, 0));
}

int integer_argument(const struct call *call, const char *name) {
    return Rf_asInteger(argument(call, name));
}

/* Signals a condition with the R function of the same name, and does not return. */
void fail(edsm_status status, const char *message) {
    SEXP words = PROTECT(Rf_ScalarString(utf8(message)));
    SEXP kind = PROTECT(Rf_mkString(edsm_status_name(status)));
    SEXP name = PROTECT(Rf_mkString("edsmatch"));
    SEXP package = PROTECT(R_FindNamespace(name));
    Rf_eval(PROTECT(Rf_lang3(Rf_install("fail"), kind, words)), package);
    UNPROTECT(5);
}

void check(edsm_status status) {
    if (status != EDSM_OK) fail(status, edsm_last_error());
}

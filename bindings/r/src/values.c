/* R values: handles with finalisers, strings and columns. */
#include "glue.h"

/* The class is also the tag, which R code cannot change. */
static SEXP empty_handle(const char *class, R_CFinalizer_t finalise) {
    SEXP handle = PROTECT(R_MakeExternalPtr(NULL, Rf_install(class), R_NilValue));
    R_RegisterCFinalizer(handle, finalise);
    Rf_setAttrib(handle, R_ClassSymbol, PROTECT(Rf_mkString(class)));
    UNPROTECT(2);
    return handle;
}

static void finalise_text(SEXP handle) { edsm_text_free(R_ExternalPtrAddr(handle)); }

static void finalise_index(SEXP handle) { edsm_index_free(R_ExternalPtrAddr(handle)); }

static void finalise_hits(SEXP handle) { edsm_hits_free(R_ExternalPtrAddr(handle)); }

SEXP wrap_text(edsm_text **text) {
    SEXP handle = empty_handle("edsm_text", finalise_text);
    R_SetExternalPtrAddr(handle, *text);
    *text = NULL;
    return handle;
}

SEXP wrap_index(edsm_index **index) {
    SEXP handle = empty_handle("edsm_index", finalise_index);
    R_SetExternalPtrAddr(handle, *index);
    *index = NULL;
    return handle;
}

SEXP wrap_hits(edsm_hits **hits) {
    SEXP handle = empty_handle("edsm_hit_records", finalise_hits);
    R_SetExternalPtrAddr(handle, *hits);
    *hits = NULL;
    return handle;
}

static void *unwrap(SEXP handle, const char *class, const char *if_other, const char *if_restored) {
    if (TYPEOF(handle) != EXTPTRSXP || R_ExternalPtrTag(handle) != Rf_install(class)) {
        fail(EDSM_ERROR_USAGE, if_other);
    }
    if (!R_ExternalPtrAddr(handle)) fail(EDSM_ERROR_USAGE, if_restored);
    return R_ExternalPtrAddr(handle);
}

edsm_text *text_argument(const struct call *call) {
    return unwrap(argument(call, "text"), "edsm_text",
                  "`text` must come from edsm_read() or edsm_text()",
                  "this text is empty: it was restored, as by readRDS(), or sent by another "
                  "process. Keep a text with edsm_save(), and open it with edsm_read()");
}

edsm_index *index_argument(const struct call *call) {
    return unwrap(argument(call, "index"), "edsm_index", "`index` must come from edsm_index()",
                  "this index is empty: it was restored, as by readRDS(), or sent by another "
                  "process. Make it again with edsm_index()");
}

SEXP utf8(const char *string) { return Rf_mkCharCE(string, CE_UTF8); }

SEXP add_column(SEXP table, int number, SEXPTYPE type, size_t length) {
    return SET_VECTOR_ELT(table, number, Rf_allocVector(type, (R_xlen_t)length));
}

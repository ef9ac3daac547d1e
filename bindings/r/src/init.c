/* Registers the routines. R knows each as c_NAME, with one argument: a named list. */
#include <R_ext/Visibility.h>

#include "glue.h"

#define ROUTINES(X)                                                                       \
    X(read_text) X(parse_text) X(build_text) X(save_text) X(text_alphabet) X(text_contigs) \
    X(text_panel) X(text_report) X(new_index) X(add_patterns) X(index_facts) X(find_hits)

#define DEFINE(name) \
    static SEXP run_##name(SEXP arguments) { return run_routine(name, arguments); }
ROUTINES(DEFINE)

/* The compiler accepts void (*)(void) as a stop between any two types of function. */
#define REGISTER(name) {#name, (DL_FUNC)(void (*)(void))run_##name, 1},
static const R_CallMethodDef routines[] = {ROUTINES(REGISTER){NULL, NULL, 0}};

attribute_visible void R_init_edsmatch(DllInfo *library) {
    R_registerRoutines(library, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
    R_forceSymbols(library, TRUE);
    register_lazy_strings(library);
}

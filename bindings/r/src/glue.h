/* What the files of the glue share.
 *
 * Any call of R may jump away, so all that must be freed hangs on a struct call, which is cleaned
 * up however the routine ends. Long work runs on a thread of its own while R's thread watches for
 * Ctrl-C. So the library never calls R, and no jump passes one of its frames. */
#ifndef GLUE_H
#define GLUE_H

#define R_NO_REMAP
#include <R_ext/Rdynload.h>
#include <Rinternals.h>
#include <edsmatch.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

struct call;

/* Runs beside R's thread, and so must not touch R. */
typedef edsm_status work_fn(struct call *call);

struct worker {
    work_fn *work;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t finished;
    bool is_running, is_finished;
    atomic_bool is_cancelled;
    edsm_status status;
    char *message;
};

struct call {
    SEXP arguments; /* a named list, whose types the R code has checked */
    struct worker worker;

    /* Lent to the worker. */
    const char *path, *letters;
    size_t length;
    const edsm_text *text;
    const edsm_index *index;

    /* Freed when the routine ends. */
    edsm_load_options *load_options;
    edsm_query_options *query_options;
    edsm_write_options *write_options;
    edsm_builder *builder;
    edsm_text *new_text;
    edsm_index *new_index;
    edsm_report *report;
    edsm_hits *hits;
};

enum column {
    CONTIG, START, END, PATTERN, MISMATCHES, STRAND, SEQUENCE, DIFF, REF_MISMATCHES, ALLELES, IDS,
    AF, OVERHANG, SEGMENT, CARRIERS, SAMPLES, PHASE, COLUMNS
};

/* call.c */
SEXP run_routine(SEXP (*routine)(struct call *), SEXP arguments);
SEXP argument(const struct call *call, const char *name);
const char *string_argument(const struct call *call, const char *name); /* NULL if it is NULL */
int integer_argument(const struct call *call, const char *name);
void fail(edsm_status status, const char *message);
void check(edsm_status status);

/* worker.c */
void run_interruptibly(struct call *call, work_fn *work);
int is_cancelled(void *call, uint64_t done, uint64_t total); /* an edsm_progress_fn */
void stop_worker(struct worker *worker);
bool any_worker_runs(void);

/* values.c */
SEXP wrap_text(edsm_text **text); /* takes it, and leaves NULL */
SEXP wrap_index(edsm_index **index);
SEXP wrap_hits(edsm_hits **hits);
edsm_text *text_argument(const struct call *call);
edsm_index *index_argument(const struct call *call);
SEXP utf8(const char *string);
SEXP add_column(SEXP table, int number, SEXPTYPE type, size_t length);

/* strings.c */
SEXP hit_string(const edsm_hits *hits, R_xlen_t row, enum column column);

/* lazy.c */
void register_lazy_strings(DllInfo *library);
SEXP lazy_strings(SEXP hits, enum column column);

/* The routines, in text.c, index.c and search.c. */
SEXP read_text(struct call *call);
SEXP parse_text(struct call *call);
SEXP build_text(struct call *call);
SEXP save_text(struct call *call);
SEXP text_alphabet(struct call *call);
SEXP text_contigs(struct call *call);
SEXP text_panel(struct call *call);
SEXP text_report(struct call *call);
SEXP new_index(struct call *call);
SEXP add_patterns(struct call *call);
SEXP index_facts(struct call *call);
SEXP find_hits(struct call *call);

#endif

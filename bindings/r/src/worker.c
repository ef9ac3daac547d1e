/* Runs long work on a thread that lives within the call, so that R can be interrupted meanwhile. */
#include <signal.h>
#include <string.h>
#include <time.h>

#include "glue.h"

enum { STACK_BYTES = 8 << 20, POLL_NANOSECONDS = 50000000, SECOND = 1000000000 };

static int running_workers; /* used by R's thread only */

bool any_worker_runs(void) { return running_workers > 0; }

int is_cancelled(void *call, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    return ((struct call *)call)->worker.is_cancelled;
}

static void *do_work(void *data) {
    struct call *call = data;
    struct worker *worker = &call->worker;
    worker->status = worker->work(call);
    /* The library's message ends with this thread. */
    if (worker->status != EDSM_OK) worker->message = strdup(edsm_last_error());
    pthread_mutex_lock(&worker->lock);
    worker->is_finished = true;
    pthread_cond_signal(&worker->finished);
    pthread_mutex_unlock(&worker->lock);
    return NULL;
}

/* R's signal handlers must run on R's thread, so the new one starts with all signals blocked. */
static bool start_thread(struct call *call) {
    pthread_attr_t attributes;
    sigset_t all, before;
    if (pthread_attr_init(&attributes) != 0) return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const int error = pthread_create(&call->worker.thread, &attributes, do_work, call);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return error == 0;
}

static bool finishes_soon(struct worker *worker) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + POLL_NANOSECONDS) / SECOND;
    until.tv_nsec = (until.tv_nsec + POLL_NANOSECONDS) % SECOND;
    pthread_mutex_lock(&worker->lock);
    if (!worker->is_finished) pthread_cond_timedwait(&worker->finished, &worker->lock, &until);
    const bool is_finished = worker->is_finished;
    pthread_mutex_unlock(&worker->lock);
    return is_finished;
}

/* Once for each call. If R jumps away from here, the call's cleanup stops the worker. */
void run_interruptibly(struct call *call, work_fn *work) {
    struct worker *worker = &call->worker;
    worker->work = work;
    worker->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    worker->finished = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    if (!start_thread(call)) fail(EDSM_ERROR_MEMORY, "cannot start a thread");
    worker->is_running = true;
    running_workers++;
    while (!finishes_soon(worker)) R_CheckUserInterrupt();
    stop_worker(worker);
    if (worker->status != EDSM_OK) {
        fail(worker->status, worker->message ? worker->message : "out of memory");
    }
}

void stop_worker(struct worker *worker) {
    if (!worker->is_running) return;
    worker->is_cancelled = true;
    pthread_join(worker->thread, NULL);
    pthread_cond_destroy(&worker->finished);
    pthread_mutex_destroy(&worker->lock);
    worker->is_running = false;
    running_workers--;
}

/* Sharing between threads, the library's own threads, and fork. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

enum { THREADS = 8 };

static edsm_index *shared_index;
static edsm_text *shared_text;

static __thread int threads_started; /* by this one */

/* Stands in for libc's, to count: a look at the process could miss a thread that ends soon. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *data) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    threads_started++;
    return create(thread, attributes, run, data);
}

struct search {
    const edsm_query_options *options;
    pthread_t thread;
    size_t count;
    uint64_t digest;
};

static int digest_hit(void *data, const edsm_hit *hit) {
    struct search *search = data;
    CHECK(pthread_equal(search->thread, pthread_self()));
    search->count++;
    search->digest = search->digest * 1000003 + hit->start * 31 + hit->end + (uint64_t)hit->strand;
    for (size_t i = 0; i < hit->length; i++) {
        search->digest = search->digest * 31 + (unsigned char)hit->sequence[i];
    }
    return 0;
}

static void *collect(void *data) {
    struct search *search = data;
    edsm_hits *hits;
    search->thread = pthread_self();
    OK(edsm_index_query(shared_index, shared_text, search->options, &hits));
    for (size_t i = 0; i < edsm_hits_count(hits); i++) digest_hit(search, hit_at(hits, i));
    edsm_hits_free(hits);
    return NULL;
}

static void *collect_and_fail(void *search) {
    SAME(edsm_last_error(), "");
    CHECK(edsm_hits_count(NULL) == 0);
    collect(search);
    SAME(edsm_last_error(), "hits is NULL");
    return NULL;
}

static void eight_threads_get_the_same_hits(const edsm_query_options *threaded, uint64_t digest) {
    struct search searches[THREADS] = {0};
    pthread_t threads[THREADS];
    CHECK(edsm_text_contig_count(NULL) == 0);
    for (int i = 0; i < THREADS; i++) {
        searches[i].options = i % 2 ? threaded : NULL;
        CHECK(pthread_create(&threads[i], NULL, collect_and_fail, &searches[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0 && searches[i].digest == digest);
    }
    SAME(edsm_last_error(), "text is NULL");
}

struct watch {
    pthread_t thread;
    uint64_t done, total;
    int cancel_when_begun;
};

static int watch_progress(void *data, uint64_t done, uint64_t total) {
    struct watch *watch = data;
    CHECK(pthread_equal(watch->thread, pthread_self()) && done >= watch->done && done <= total);
    watch->done = done;
    watch->total = total;
    return watch->cancel_when_begun && done > 0;
}

static void callbacks_stay_on_the_calling_thread(edsm_query_options *threaded, uint64_t digest) {
    struct search search = {NULL, pthread_self(), 0, 0};
    struct watch watch = {pthread_self(), 0, 0, 0};
    edsm_hits *hits;
    OK(edsm_query_options_set_progress(threaded, watch_progress, &watch));
    OK(edsm_index_for_each_hit(shared_index, shared_text, threaded, digest_hit, &search));
    CHECK(search.digest == digest && watch.done == watch.total);
    CHECK(threads_started > 1); /* or none of these tests would show anything */

    watch.done = 0;
    watch.cancel_when_begun = 1;
    FAILS(edsm_index_query(shared_index, shared_text, threaded, &hits), EDSM_ERROR_CANCELLED,
          "cancelled");
    CHECK(hits == NULL && watch.done < watch.total);
    OK(edsm_query_options_set_progress(threaded, NULL, NULL));
}

int main(void) {
    struct search alone = {0}, forked = {0};
    edsm_query_options *threaded;
    int outcome = 0;
    pid_t child;
    shared_index = index_of(2, "GATTACAGATTA");
    shared_text = random_text(60000); /* long enough to be split between threads */
    OK(edsm_query_options_new(&threaded));
    OK(edsm_query_options_set_threads(threaded, 3));
    collect(&alone);
    CHECK(alone.count > 100 && threads_started == 0);

    callbacks_stay_on_the_calling_thread(threaded, alone.digest);
    eight_threads_get_the_same_hits(threaded, alone.digest);

    /* The child would hang if it waited for threads that only the parent has. */
    child = fork();
    if (child == 0) {
        alarm(120);
        forked.options = threaded;
        collect(&forked);
        CHECK(forked.digest == alone.digest);
    } else {
        CHECK(child > 0 && waitpid(child, &outcome, 0) == child && outcome == 0);
    }
    edsm_query_options_free(threaded);
    edsm_text_free(shared_text);
    edsm_index_free(shared_index);
    return 0;
}

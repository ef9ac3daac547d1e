/* Calls under a limit on memory. Valgrind cannot run under one, so this test runs without it. */
#include <sys/resource.h>
#include <unistd.h>

#include "check.h"

#define MEGABYTES(count) ((size_t)(count) << 20)

static void allow_only(size_t bytes) {
    const size_t pages = strtoul(read_file("/proc/self/statm"), NULL, 10);
    struct rlimit limit;
    CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
    limit.rlim_cur = pages * (size_t)sysconf(_SC_PAGESIZE) + bytes;
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

static int count_hit(void *count, const edsm_hit *hit) {
    *(size_t *)count += hit->mismatches == 0;
    return 0;
}

static void too_many_hits_are_an_error_but_a_callback_takes_them(const char *letters) {
    const size_t length = MEGABYTES(4); /* over 600 MB of hits */
    edsm_index *index = index_of(0, "AAAA");
    edsm_text *text;
    edsm_hits *hits;
    size_t count = 0;
    OK(edsm_text_from_memory("a", letters, length, NULL, &text));
    allow_only(MEGABYTES(250));
    FAILS(edsm_index_query(index, text, NULL, &hits), EDSM_ERROR_MEMORY, "memory");
    OK(edsm_index_for_each_hit(index, text, NULL, count_hit, &count));
    CHECK(hits == NULL && count == length - 3);
    edsm_text_free(text);
    edsm_index_free(index);
}

static void too_many_letters_are_an_error(const char *letters, size_t length) {
    edsm_index *index = index_of(0, "ACGT");
    edsm_builder *builder;
    edsm_stream *stream;
    edsm_text *text;
    size_t number;
    OK(edsm_builder_new(NULL, &builder));
    OK(edsm_builder_add_contig(builder, "ed", NULL, 0, &number));
    OK(edsm_builder_add_contig(builder, "plain", "C", 1, &number));
    OK(edsm_stream_new(index, NULL, &stream));
    allow_only(length / 4);
    CHECK(edsm_text_from_memory("a", letters, length, NULL, &text) == EDSM_ERROR_MEMORY);
    CHECK(edsm_builder_add_contig(builder, "a", letters, length, &number) == EDSM_ERROR_MEMORY);
    CHECK(edsm_builder_add_segment(builder, 0, &letters, &length, 1) == EDSM_ERROR_MEMORY);
    CHECK(edsm_builder_add_variant(builder, 1, 0, "C", 1, letters, length, NULL, EDSM_NONE) ==
          EDSM_ERROR_MEMORY);
    CHECK(edsm_stream_push(stream, &letters, &length, 1, &number) == EDSM_ERROR_MEMORY);
    CHECK(edsm_index_add_pattern(index, NULL, letters, length) == EDSM_ERROR_LIMIT);
    CHECK(edsm_index_add_pattern(index, letters, "ACGT", 4) == EDSM_ERROR_LIMIT);
    edsm_stream_free(stream);
    edsm_builder_free(builder);
    edsm_index_free(index);
}

static void a_stream_does_not_grow(void) {
    const char *const strings[] = {"GATTACAGATTACA", "TTT"};
    const size_t lengths[] = {14, 3};
    edsm_index *index = index_of(1, "GATTACA");
    edsm_stream *stream;
    size_t found;
    OK(edsm_stream_new(index, NULL, &stream));
    allow_only(MEGABYTES(1));
    for (int i = 0; i < 1000000; i++) {
        OK(edsm_stream_push(stream, strings, lengths, 2, &found));
        CHECK(found == 1);
    }
    edsm_stream_free(stream);
    edsm_index_free(index);
}

int main(void) {
    const size_t length = MEGABYTES(48);
    char *letters = calloc(length + 1, 1);
    CHECK(letters);
    memset(letters, 'A', length);
    a_stream_does_not_grow();
    too_many_letters_are_an_error(letters, length);
    allow_only(MEGABYTES(250));
    too_many_hits_are_an_error_but_a_callback_takes_them(letters);
    free(letters);
    return 0;
}

/* The C side of r_package.R. Usage: r_baseline TEXT PATTERNS K
 * Prints the number of hits, and the least time of three queries in seconds. */
#define _POSIX_C_SOURCE 200809L
#include <edsmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void check(edsm_status status) {
    if (status == EDSM_OK) return;
    fprintf(stderr, "%s\n", edsm_last_error());
    exit(1);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    edsm_text *text;
    edsm_index *index;
    edsm_report *report;
    size_t count = 0;
    double least = 0;
    if (argc != 4) return 2;
    check(edsm_text_open(argv[1], NULL, &text));
    check(edsm_index_new((uint32_t)atoi(argv[3]), EDSM_ALPHABET_DNA, &index));
    check(edsm_index_add_patterns_from_file(index, argv[2], NULL, &report));
    for (int run = 0; run < 3; run++) {
        const double started = now();
        edsm_hits *hits;
        check(edsm_index_query(index, text, NULL, &hits));
        count = edsm_hits_count(hits);
        edsm_hits_free(hits);
        const double seconds = now() - started;
        if (run == 0 || seconds < least) least = seconds;
    }
    printf("%zu %f\n", count, least);
    edsm_report_free(report);
    edsm_index_free(index);
    edsm_text_free(text);
    return 0;
}

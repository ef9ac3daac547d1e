/* Assertions and small helpers for the tests. They run in an empty directory of their own. */
#ifndef CHECK_H
#define CHECK_H

#include <edsmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void check(int holds, const char *what, const char *file, int line) {
    if (holds) return;
    printf("%s:%d: failed: %s\n  last error: %s\n", file, line, what, edsm_last_error());
    exit(1);
}

static inline int same_text(const char *found, const char *expected) {
    if (found && strcmp(found, expected) == 0) return 1;
    printf("found:\n%s\nexpected:\n%s\n", found ? found : "NULL", expected);
    return 0;
}

#define CHECK(condition) check(!!(condition), #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == EDSM_OK)
#define SAME(found, expected) CHECK(same_text(found, expected))
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(edsm_last_error(), words))

static inline void write_file(const char *path, const char *content) {
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(content, file) >= 0 && fclose(file) == 0);
}

/* Valid until the next call. */
static inline const char *read_file(const char *path) {
    static char content[4096];
    FILE *file = fopen(path, "r");
    CHECK(file);
    content[fread(content, 1, sizeof content - 1, file)] = '\0';
    fclose(file);
    return content;
}

static inline edsm_text *text_of(const char *content, const edsm_load_options *options) {
    edsm_text *text;
    OK(edsm_text_from_memory("t.eds", content, strlen(content), options, &text));
    return text;
}

static inline edsm_index *index_of(uint32_t k, const char *pattern) {
    edsm_index *index;
    OK(edsm_index_new(k, EDSM_ALPHABET_DNA, &index));
    OK(edsm_index_add_pattern(index, "p", pattern, strlen(pattern)));
    return index;
}

static inline const edsm_hit *hit_at(const edsm_hits *hits, size_t number) {
    const edsm_hit *hit;
    OK(edsm_hits_get(hits, number, &hit));
    return hit;
}

/* A seeded ED-string with a site every 40 letters. */
static inline edsm_text *random_text(size_t sites) {
    const size_t run = 40, period = run + 6;
    char *content = (char *)calloc(sites * period + 1, 1);
    uint32_t state = 1;
    edsm_text *text;
    CHECK(content);
    for (size_t i = 0; i < sites * period; i++) {
        const char shape = i % period < run ? 'N' : "{N,N,}"[i % period - run];
        state = state * 1664525u + 1013904223u;
        content[i] = shape == 'N' ? "ACGT"[state >> 30] : shape;
    }
    text = text_of(content, NULL);
    free(content);
    return text;
}

/* A reference with GATTACA at 2, and at 11 for those who carry rs1. S3 is not phased. */
#define PANEL_FASTA ">chr1\nCCGATTACACCGATCACACC\n"
#define PANEL_VCF                                                        \
    "##fileformat=VCFv4.2\n"                                             \
    "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\tS1\tS2\tS3\n" \
    "chr1\t1\t.\tC\t<INV>\t.\tPASS\t.\tGT\t0|0\t0|0\t0|0\n"              \
    "chr1\t15\trs1\tC\tT\t.\tq10\tAF=0.25\tGT\t0|1\t0|0\t0/1\n"

#endif

/* Times Hyperscan on exact patterns: hyperscan ONE_RECORD.fa PATTERNS.txt
 * Each pattern has a scan of its own, and then all share one. */
#define _POSIX_C_SOURCE 200809L
#include <ctype.h>
#include <hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_PATTERNS = 100, MAX_LETTERS = 1 << 28 };

static char text[MAX_LETTERS];
static unsigned length;

static void require(int holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "hyperscan: cannot %s\n", what);
        exit(1);
    }
}

static int count_hit(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                     void *hits) {
    (void)id, (void)from, (void)to, (void)flags;
    ++*(unsigned long *)hits;
    return 0;
}

static double scan_seconds(const char *const *patterns, unsigned count, unsigned long *hits) {
    hs_database_t *database;
    hs_compile_error_t *error;
    hs_scratch_t *scratch = NULL;
    unsigned ids[MAX_PATTERNS];
    for (unsigned id = 0; id < count; id++) ids[id] = id;
    require(!hs_compile_multi(patterns, NULL, ids, count, HS_MODE_BLOCK, NULL, &database, &error),
            "compile the patterns");
    require(!hs_alloc_scratch(database, &scratch), "allocate");
    clock_t started = clock();
    require(!hs_scan(database, text, length, 0, scratch, count_hit, hits), "scan");
    double seconds = (double)(clock() - started) / CLOCKS_PER_SEC;
    hs_free_scratch(scratch);
    hs_free_database(database);
    return seconds;
}

int main(int argc, char **argv) {
    require(argc == 3, "run without a FASTA file and a list of patterns");
    FILE *fasta = fopen(argv[1], "r"), *list = fopen(argv[2], "r");
    require(fasta && list && fscanf(fasta, "%*[^\n]") != EOF, "read the files");
    for (int letter; (letter = getc_unlocked(fasta)) != EOF;) {
        require(length < MAX_LETTERS, "hold the text");
        if (isalpha(letter)) text[length++] = (char)toupper(letter);
    }
    char *patterns[MAX_PATTERNS];
    unsigned count = 0;
    while (count < MAX_PATTERNS && fscanf(list, "%ms", &patterns[count]) == 1) count++;

    unsigned long hits = 0, hits_together = 0;
    double apart = 0;
    for (unsigned id = 0; id < count; id++)
        apart += scan_seconds((const char *const *)patterns + id, 1, &hits);
    double together = scan_seconds((const char *const *)patterns, count, &hits_together);
    require(hits == hits_together, "get the same hits both ways");
    printf("hits: %lu\nsearching took %f s\n", hits, apart < together ? apart : together);
    return 0;
}

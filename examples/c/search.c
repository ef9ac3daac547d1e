/* Prints where a pattern occurs with at most two mismatches: search TEXT PATTERN */
#include <edsmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    edsm_index *index = NULL;
    edsm_text *text = NULL;
    edsm_hits *hits = NULL;
    edsm_status status;

    if (argc != 3) {
        fprintf(stderr, "usage: %s TEXT PATTERN\n", argv[0]);
        return 2;
    }
    status = edsm_index_new(2, EDSM_ALPHABET_DNA, &index);
    if (!status) status = edsm_index_add_pattern(index, "guide", argv[2], strlen(argv[2]));
    if (!status) status = edsm_text_open(argv[1], NULL, &text);
    if (!status) status = edsm_index_query(index, text, NULL, &hits);
    for (size_t i = 0; !status && i < edsm_hits_count(hits); i++) {
        const edsm_hit *hit;
        status = edsm_hits_get(hits, i, &hit);
        if (status) break;
        printf("%s\t%" PRIu64 "\t%" PRIu64 "\t%c\t%s\n", hit->contig_name, hit->start, hit->end,
               hit->strand == EDSM_STRAND_FORWARD ? '+' : '-', hit->diff);
    }
    if (status) fprintf(stderr, "%s\n", edsm_last_error());

    edsm_hits_free(hits);
    edsm_text_free(text);
    edsm_index_free(index);
    return status ? 1 : 0;
}

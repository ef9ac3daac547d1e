/* Reads the ED-string GAT{T,C,}ACA segment by segment, and says where GATTACA ends. */
#include <edsmatch.h>
#include <inttypes.h>
#include <stdio.h>

static edsm_status push(edsm_stream *stream, const char *const *alternatives, const size_t *lengths,
                        size_t count) {
    size_t found;
    edsm_status status = edsm_stream_push(stream, alternatives, lengths, count, &found);
    for (size_t i = 0; !status && i < found; i++) {
        const edsm_segment_hit *hit;
        status = edsm_stream_get(stream, i, &hit);
        if (!status) printf("pattern %zu ends in segment %" PRIu64 "\n", hit->pattern, hit->segment);
    }
    return status;
}

int main(void) {
    const char *const strings[] = {"GAT", "T", "C", "", "ACA"};
    const size_t lengths[] = {3, 1, 1, 0, 3};
    edsm_index *index = NULL;
    edsm_stream *stream = NULL;

    edsm_status status = edsm_index_new(0, EDSM_ALPHABET_DNA, &index);
    if (!status) status = edsm_index_add_pattern(index, NULL, "GATTACA", 7);
    if (!status) status = edsm_stream_new(index, NULL, &stream);
    if (!status) status = push(stream, strings, lengths, 1);
    if (!status) status = push(stream, strings + 1, lengths + 1, 3);
    if (!status) status = push(stream, strings + 4, lengths + 4, 1);
    if (status) fprintf(stderr, "%s\n", edsm_last_error());

    edsm_stream_free(stream);
    edsm_index_free(index);
    return status ? 1 : 0;
}

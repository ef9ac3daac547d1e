/* The strings of hits: their letters, alleles and carriers. */
#include <R_ext/RS.h>
#include <limits.h>
#include <string.h>

#include "glue.h"

/* The string that is being put together. It is kept, so that no jump can leak it. */
static struct {
    char *bytes;
    size_t length, capacity;
} buffer;

static void append(const char *bytes, size_t length) {
    const size_t needed = buffer.length + length;
    if (needed > INT_MAX) fail(EDSM_ERROR_LIMIT, "a hit has more text than a string of R can hold");
    if (needed >= buffer.capacity) {
        buffer.bytes = R_Realloc(buffer.bytes, 2 * needed + 1, char);
        buffer.capacity = 2 * needed + 1;
    }
    memcpy(buffer.bytes + buffer.length, bytes, length);
    buffer.length = needed;
}

static SEXP from_buffer(void) { return Rf_mkCharLenCE(buffer.bytes, (int)buffer.length, CE_UTF8); }

/* R's strings cannot hold NUL, so it is spelled as the command line spells it. */
static SEXP letters(const char *start, size_t length) {
    buffer.length = 0;
    for (const char *nul; (nul = memchr(start, '\0', length)); start = nul + 1) {
        append(start, (size_t)(nul - start));
        append("\\x00", 4);
        length -= (size_t)(nul - start) + 1;
    }
    append(start, length);
    return from_buffer();
}

typedef const char *item_fn(const edsm_hit *hit, size_t number);

static const char *label(const edsm_hit *hit, size_t number) { return hit->alleles[number]->label; }

static const char *id(const edsm_hit *hit, size_t number) { return hit->alleles[number]->id; }

static const char *carrier(const edsm_hit *hit, size_t number) {
    return hit->haplotype_names[hit->carriers[number]];
}

/* The items with commas between them and a dot for each that is missing; NA if all are. */
static SEXP joined(const edsm_hit *hit, item_fn *item, size_t count) {
    size_t missing = 0;
    while (missing < count && !item(hit, missing)) missing++;
    if (missing == count) return NA_STRING;
    buffer.length = 0;
    for (size_t i = 0; i < count; i++) {
        const char *string = item(hit, i) ? item(hit, i) : ".";
        if (i > 0) append(",", 1);
        append(string, strlen(string));
    }
    return from_buffer();
}

SEXP hit_string(const edsm_hits *hits, R_xlen_t row, enum column column) {
    const edsm_hit *hit;
    check(edsm_hits_get(hits, (size_t)row, &hit));
    switch (column) {
    case SEQUENCE: return letters(hit->sequence, hit->length);
    case DIFF: return letters(hit->diff, hit->length);
    case ALLELES: return joined(hit, label, hit->allele_count);
    case IDS: return joined(hit, id, hit->allele_count);
    default: return joined(hit, carrier, hit->carrier_count);
    }
}

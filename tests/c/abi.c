/* What compiled clients rely on. Lines may be added here, but never changed. */
#include "check.h"

#define AT(record, field, offset) (offsetof(record, field) == (offset))

static void fields_keep_their_places(void) {
    CHECK(AT(edsm_hit, contig, 0) && AT(edsm_hit, contig_name, 8) && AT(edsm_hit, pattern, 16));
    CHECK(AT(edsm_hit, pattern_name, 24) && AT(edsm_hit, start, 32) && AT(edsm_hit, end, 40));
    CHECK(AT(edsm_hit, overhang, 48) && AT(edsm_hit, segment, 56) && AT(edsm_hit, mismatches, 64));
    CHECK(AT(edsm_hit, ref_mismatches, 68) && AT(edsm_hit, strand, 72));
    CHECK(AT(edsm_hit, frequency, 76) && AT(edsm_hit, length, 80) && AT(edsm_hit, sequence, 88));
    CHECK(AT(edsm_hit, diff, 96) && AT(edsm_hit, allele_count, 104) && AT(edsm_hit, alleles, 112));
    CHECK(AT(edsm_hit, carrier_count, 120) && AT(edsm_hit, carriers, 128));
    CHECK(AT(edsm_hit, haplotype_names, 136) && AT(edsm_hit, phase, 144));
    CHECK(AT(edsm_allele, label, 0) && AT(edsm_allele, id, 8) && AT(edsm_allele, frequency, 16));
    CHECK(AT(edsm_segment_hit, contig, 0) && AT(edsm_segment_hit, pattern, 8));
    CHECK(AT(edsm_segment_hit, segment, 16) && AT(edsm_segment_hit, mismatches, 24));
    CHECK(AT(edsm_segment_hit, strand, 28));
    CHECK(AT(edsm_contig, name, 0) && AT(edsm_contig, length, 8) && AT(edsm_contig, size, 16));
    CHECK(AT(edsm_contig, site_count, 24) && AT(edsm_contig, allele_count, 32));
    CHECK(AT(edsm_contig, segment_count, 40));
    CHECK(AT(edsm_report_entry, key, 0) && AT(edsm_report_entry, description, 8));
    CHECK(AT(edsm_report_entry, count, 16) && AT(edsm_report_entry, kind, 24));
}

static void constants_keep_their_values(void) {
    CHECK(EDSM_OK == 0 && EDSM_ERROR_USAGE == 1 && EDSM_ERROR_INPUT == 2 && EDSM_ERROR_IO == 3);
    CHECK(EDSM_ERROR_LIMIT == 4 && EDSM_ERROR_MEMORY == 5 && EDSM_ERROR_CANCELLED == 6);
    CHECK(EDSM_ERROR_PANIC == 7 && EDSM_NONE == -1);
    CHECK(EDSM_ALPHABET_DNA == 0 && EDSM_ALPHABET_BYTES == 1);
    CHECK(EDSM_STRAND_BOTH == 0 && EDSM_STRAND_FORWARD == 1 && EDSM_STRAND_REVERSE == 2);
    CHECK(EDSM_ENGINE_AUTO == 0 && EDSM_ENGINE_SCALAR == 1 && EDSM_ENGINE_SIMD == 2);
    CHECK(EDSM_ENGINE_PAPER == 3);
    CHECK(EDSM_FORMAT_TSV == 0 && EDSM_FORMAT_BED == 1 && EDSM_FORMAT_SEGMENTS == 2);
    CHECK(EDSM_FORMAT_COUNT == 3);
    CHECK(EDSM_REF_MISMATCH_ERROR == 0 && EDSM_REF_MISMATCH_SKIP == 1);
    CHECK(EDSM_PHASE_NONE == 0 && EDSM_PHASE_KNOWN == 1 && EDSM_PHASE_POSSIBLE == 2);
    CHECK(EDSM_ENTRY_APPLIED == 0 && EDSM_ENTRY_SKIPPED == 1 && EDSM_ENTRY_NOTE == 2);
}

static void statuses_keep_their_names(void) {
    const char *const names[] = {"ok", "usage", "input", "io", "limit", "memory", "cancelled", "panic"};
    for (edsm_status status = EDSM_OK; status <= EDSM_ERROR_PANIC; status++) {
        SAME(edsm_status_name(status), names[status]);
    }
    SAME(edsm_status_name(-1), "unknown");
    SAME(edsm_status_name(INT32_MAX), "unknown");
}

int main(void) {
    char version[32];
    sprintf(version, "%d.%d.%d", EDSM_VERSION_MAJOR, EDSM_VERSION_MINOR, EDSM_VERSION_PATCH);
    SAME(edsm_version(), version);
    CHECK(edsm_version_number() == EDSM_VERSION_NUMBER);
    if (sizeof(void *) == 8) fields_keep_their_places();
    constants_keep_their_values();
    statuses_keep_their_names();
    return 0;
}

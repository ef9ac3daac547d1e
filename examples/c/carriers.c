/* Prints who carries each hit of a pattern: carriers FASTA VCF PATTERN */
#include <edsmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static int print_hit(void *out, const edsm_hit *hit) {
    fprintf(out, "%s:%" PRIu64 " %s", hit->contig_name, hit->start + 1, hit->sequence);
    for (size_t i = 0; i < hit->carrier_count; i++) {
        fprintf(out, " %s", hit->haplotype_names[hit->carriers[i]]);
    }
    return fputc('\n', out) == EOF; /* anything but 0 ends the query */
}

static edsm_status load_panel(const char *fasta, const char *vcf, edsm_text **text) {
    edsm_load_options *options = NULL;
    edsm_report *report = NULL;
    const char *summary;

    edsm_status status = edsm_load_options_new(&options);
    if (!status) status = edsm_load_options_add_vcf(options, vcf);
    if (!status) status = edsm_load_options_set_haplotypes(options, 1);
    if (!status) status = edsm_text_open(fasta, options, text);
    if (!status) status = edsm_text_report(*text, &report);
    if (!status) status = edsm_report_summary(report, &summary);
    if (!status) fputs(summary, stderr); /* tell users what was skipped */
    edsm_report_free(report);
    edsm_load_options_free(options);
    return status;
}

int main(int argc, char **argv) {
    edsm_index *index = NULL;
    edsm_text *text = NULL;
    edsm_query_options *options = NULL;
    edsm_status status;

    if (argc != 4) {
        fprintf(stderr, "usage: %s FASTA VCF PATTERN\n", argv[0]);
        return 2;
    }
    status = edsm_index_new(1, EDSM_ALPHABET_DNA, &index);
    if (!status) status = edsm_index_add_pattern(index, NULL, argv[3], strlen(argv[3]));
    if (!status) status = load_panel(argv[1], argv[2], &text);
    if (!status) status = edsm_query_options_new(&options);
    if (!status) status = edsm_query_options_set_haplotypes(options, 1);
    if (!status) status = edsm_index_for_each_hit(index, text, options, print_hit, stdout);
    if (status) fprintf(stderr, "%s\n", edsm_last_error());

    edsm_query_options_free(options);
    edsm_text_free(text);
    edsm_index_free(index);
    return status ? 1 : 0;
}

# From the root of a checkout: snakemake --cores 2 --configfile workflow/example.yaml
text: examples/region.fa
vcf: examples/panel.vcf.gz
haplotypes: true
pattern_file: examples/guides.tsv
mismatches: 4
shard_letters: 30000
outdir: build/workflow

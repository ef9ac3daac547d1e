$schema: "http://json-schema.org/draft-07/schema#"
description: The settings of the workflow; see docs/workflow.md.
type: object
required: [text, pattern_file]
# A misspelt key would otherwise give a search that was not asked for.
additionalProperties: false
properties:
  text: { type: string }
  vcf: { type: [string, array], items: { type: string } }
  msa: { type: boolean }
  sources: { type: string }
  haplotypes: { type: boolean }
  samples: { type: string }
  pass_only: { type: boolean }
  min_af: { type: number, minimum: 0, maximum: 1 }
  ref_mismatch: { enum: [error, skip] }
  alphabet: { enum: [dna, bytes] }

  pattern_file: { type: [string, array], items: { type: string }, minItems: 1 }
  sequence_column: { type: [string, integer] }
  name_column: { type: [string, integer] }
  mismatches: { type: integer, minimum: 0, maximum: 255 }
  strand: { enum: [both, forward, reverse] }
  format: { enum: [tsv, bed, count], default: tsv }

  outdir: { type: string, default: results }
  shard_letters: { type: integer, minimum: 1, default: 50000000 }
  threads: { type: integer, minimum: 1, default: 4 }
  pack_mem_mb: { type: integer, minimum: 1, default: 16000 }
  search_mem_mb: { type: integer, minimum: 1, default: 4000 }
  edsmatch: { type: string, default: edsmatch }

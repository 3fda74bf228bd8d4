package org.puffling.reloc;

import org.puffling.io.Rule;

/** The rules of {@code spec/reloc.md} under which a list or a stream is refused. */
enum StreamRule implements Rule {
  RELOC_LIST,
  RELOC_FIT,
  RELOC_MAGIC,
  RELOC_LEB128,
  RELOC_END,
  RELOC_LIMIT,
  APR1_RUNS,
  APR1_ENCODE,
  APA1_PAIRS,
  APS2_GROUPS,
  APS2_ADDEND,
  RELR_WORDS,
  RELR_ENCODE
}

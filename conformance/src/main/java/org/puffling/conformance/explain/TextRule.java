package org.puffling.conformance.explain;

import org.puffling.io.Rule;

/** For each kind of text that is explained, the rule that a file breaks by not being text. */
enum TextRule implements Rule {
  EXTENT_FILE,
  LIST_TEXT,
  MAP_LINE,
  ORDER_PROBLEM,
  RELOC_LIST
}

package org.puffling.block;

import org.puffling.io.Rule;

/** The rules of {@code spec/block.md} under which an input can be turned down. */
enum BlockRule implements Rule {
  RANGE_SET,
  LIST_TEXT,
  LIST_VERSION,
  LIST_HEADER,
  LIST_COMMAND,
  LIST_HASH,
  LIST_SOURCE,
  LIST_STASH,
  LIST_ABORT,
  LIST_HASH_TREE,
  APPLY_IMAGE,
  APPLY_NEW,
  APPLY_MOVE,
  APPLY_PATCH,
  APPLY_SOURCE_HASH,
  APPLY_TARGET_HASH,
  APPLY_CACHE,
  APPLY_LIMITS,
  APPLY_RESUME
}

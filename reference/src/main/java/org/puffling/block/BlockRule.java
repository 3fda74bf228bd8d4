package org.puffling.block;

import static org.puffling.block.BlockRule.APPLY_CACHE;
import static org.puffling.block.BlockRule.APPLY_IMAGE;
import static org.puffling.block.BlockRule.APPLY_LIMITS;
import static org.puffling.block.BlockRule.APPLY_MOVE;
import static org.puffling.block.BlockRule.APPLY_NEW;
import static org.puffling.block.BlockRule.APPLY_PATCH;
import static org.puffling.block.BlockRule.APPLY_RESUME;
import static org.puffling.block.BlockRule.APPLY_SOURCE_HASH;
import static org.puffling.block.BlockRule.APPLY_TARGET_HASH;
import static org.puffling.block.BlockRule.LIST_ABORT;
import static org.puffling.block.BlockRule.LIST_COMMAND;
import static org.puffling.block.BlockRule.LIST_HASH;
import static org.puffling.block.BlockRule.LIST_HASH_TREE;
import static org.puffling.block.BlockRule.LIST_HEADER;
import static org.puffling.block.BlockRule.LIST_SOURCE;
import static org.puffling.block.BlockRule.LIST_STASH;
import static org.puffling.block.BlockRule.LIST_TEXT;
import static org.puffling.block.BlockRule.LIST_VERSION;
import static org.puffling.block.BlockRule.RANGE_SET;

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

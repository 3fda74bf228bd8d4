package org.puffling.block.diff;

import org.puffling.block.order.Transfer;

/**
 * A transfer, and the command that is cheapest for it.
 *
 * @param patchOffset where its patch, if it has one, waits in the {@link Encoder}'s spool
 */
record Encoded(
    Transfer transfer,
    Method method,
    String sourceHash,
    String targetHash,
    long patchOffset,
    long patchLength) {
  enum Method {
    MOVE,
    BSDIFF,
    IMGDIFF,
    NEW
  }
}

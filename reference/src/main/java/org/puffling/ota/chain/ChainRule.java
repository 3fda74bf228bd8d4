package org.puffling.ota.chain;

import org.puffling.io.Internal;
import org.puffling.io.Rule;

/** The rules of {@code spec/ota-chain.md} that can be broken. */
@Internal
public enum ChainRule implements Rule {
  DELTA_TEXT,
  DELTA_MEMBERS,
  DELTA_SIZE,
  DELTA_DIGEST,
  DELTA_NAME,
  DELTA_APPLIED,
  CHAIN_LOOP,
  CHAIN_FIT,
  CHAIN_MATCH,
  PLAN_SITUATION,
  PLAN_FULL
}

package org.puffling.block.order;

import org.puffling.io.Internal;

/** How hard {@link Ordering} looks for an order that needs little stash. */
@Internal
public enum Effort {
  /** The greedy steps alone. */
  QUICK,
  /** Annealing too, which takes seconds for thousands of tangled transfers. */
  BEST
}

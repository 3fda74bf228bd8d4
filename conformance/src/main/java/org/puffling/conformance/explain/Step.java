package org.puffling.conformance.explain;

import org.puffling.block.Command;
import org.puffling.block.RangeSet;

/**
 * What the totals and the pictures need to know of a command.
 *
 * @param blocks those that it writes, erases or stashes
 */
record Step(String word, RangeSet blocks, boolean writes) {
  static Step of(Command command) {
    if (command instanceof Command.Zero zero) {
      return new Step("zero", zero.target(), true);
    } else if (command instanceof Command.New fresh) {
      return new Step("new", fresh.target(), true);
    } else if (command instanceof Command.Move move) {
      return new Step("move", move.target(), true);
    } else if (command instanceof Command.Patch patch) {
      return new Step(patch.isImgdiff() ? "imgdiff" : "bsdiff", patch.target(), true);
    } else if (command instanceof Command.Erase erase) {
      return new Step("erase", erase.target(), false);
    } else if (command instanceof Command.Stash stash) {
      return new Step("stash", stash.blocks(), false);
    }
    return new Step("free", RangeSet.EMPTY, false);
  }
}

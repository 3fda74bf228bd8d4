package org.puffling.conformance.explain;

import org.puffling.block.Command;
import org.puffling.block.RangeSet;

/**
 * What the totals and the pictures need to know of a command.
 *
 * @param blocks those that it writes, erases or stashes
 */
record Effect(String word, RangeSet blocks, boolean writes) {
  static Effect of(Command command) {
    if (command instanceof Command.Zero zero) {
      return new Effect("zero", zero.target(), true);
    } else if (command instanceof Command.New fresh) {
      return new Effect("new", fresh.target(), true);
    } else if (command instanceof Command.Move move) {
      return new Effect("move", move.target(), true);
    } else if (command instanceof Command.Patch patch) {
      return new Effect(patch.isImgdiff() ? "imgdiff" : "bsdiff", patch.target(), true);
    } else if (command instanceof Command.Erase erase) {
      return new Effect("erase", erase.target(), false);
    } else if (command instanceof Command.Stash stash) {
      return new Effect("stash", stash.blocks(), false);
    }
    return new Effect("free", RangeSet.EMPTY, false);
  }
}

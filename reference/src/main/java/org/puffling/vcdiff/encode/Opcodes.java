package org.puffling.vcdiff.encode;

import org.puffling.vcdiff.CodeTable;
import org.puffling.vcdiff.CodeTable.Instruction;

/** The default code table, turned round: from an ADD or a COPY to its opcode. */
final class Opcodes {
  /** Opcode 0 is the RUN, which we never write. */
  static final int NONE = 0;

  /** No opcode implies a greater size. */
  static final int MAX_IMPLIED_BYTES = 18;

  private static final int MODES = 9;

  /** By size, in one row for ADD and one for each mode of COPY. */
  private static final int[][] SINGLES = new int[1 + MODES][MAX_IMPLIED_BYTES + 1];

  /** By the opcodes that the two halves have alone. */
  private static final byte[][] PAIRS = new byte[256][256];

  static {
    for (int opcode = 1; opcode < 256; opcode++) { // The singles come before the pairs.
      Instruction first = CodeTable.DEFAULT.first(opcode);
      Instruction second = CodeTable.DEFAULT.second(opcode);
      if (second.type() == CodeTable.Type.NOOP) {
        row(first)[first.size()] = opcode;
      } else {
        PAIRS[single(first)][single(second)] = (byte) opcode;
      }
    }
  }

  private Opcodes() {}

  /** The opcode that implies the size, or failing that the one which the size has to follow. */
  static int single(Instruction instruction) {
    int[] bySize = row(instruction);
    int size = instruction.size();
    return size < bySize.length && bySize[size] != NONE ? bySize[size] : bySize[0];
  }

  /** The opcode that does the work of these two, or {@link #NONE}. */
  static int pair(int first, int second) {
    return PAIRS[first][second] & 0xFF;
  }

  private static int[] row(Instruction instruction) {
    return SINGLES[instruction.type() == CodeTable.Type.ADD ? 0 : 1 + instruction.mode()];
  }
}

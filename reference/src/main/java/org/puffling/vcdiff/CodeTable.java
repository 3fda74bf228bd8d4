package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_CUSTOM_TABLE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.puffling.io.Internal;
import org.puffling.io.Place;

/** What each of the 256 opcodes means, and how many address modes there are. */
@Internal
public final class CodeTable {
  /** The length of a table in the form that a patch can change. */
  static final int BYTES = 6 * 256;

  /** The table of VCDIFF-CODE-TABLE. */
  public static final CodeTable DEFAULT = standard();

  /** The kinds of instruction, in the order of their numbers. */
  public enum Type {
    NOOP,
    ADD,
    RUN,
    COPY
  }

  /**
   * One half of an opcode.
   *
   * @param size 0 if the size follows the opcode
   * @param mode the address mode of a COPY
   */
  public record Instruction(Type type, int size, int mode) {}

  private final List<Instruction> halves;
  private final int nearSlots;
  private final int sameBlocks;

  private CodeTable(List<Instruction> halves, int nearSlots, int sameBlocks) {
    this.halves = List.copyOf(halves);
    this.nearSlots = nearSlots;
    this.sameBlocks = sameBlocks;
  }

  public Instruction first(int opcode) {
    return halves.get(2 * opcode);
  }

  public Instruction second(int opcode) {
    return halves.get(2 * opcode + 1);
  }

  /** How many addresses the near cache holds. */
  public int nearSlots() {
    return nearSlots;
  }

  /** How many blocks of 256 addresses the same cache holds. */
  int sameBlocks() {
    return sameBlocks;
  }

  /** The table that {@code bytes} spell. A fault is reported at {@code place}. */
  static CodeTable of(byte[] bytes, int nearSlots, int sameBlocks, Place place) throws IOException {
    Type[] types = Type.values();
    List<Instruction> halves = new ArrayList<>();
    for (int half = 0; half < 512; half++) {
      int at = typeOffset(half);
      int type = bytes[at] & 0xFF;
      if (type >= types.length) {
        throw place.invalid(VCDIFF_CUSTOM_TABLE, "opcode %d has the type %d", half / 2, type);
      }
      halves.add(new Instruction(types[type], bytes[at + 512] & 0xFF, bytes[at + 1024] & 0xFF));
    }
    return new CodeTable(halves, nearSlots, sameBlocks);
  }

  /** The inverse of {@link #of}. */
  @SuppressWarnings("EnumOrdinal") // The format fixes the order.
  byte[] bytes() {
    byte[] bytes = new byte[BYTES];
    for (int half = 0; half < 512; half++) {
      int at = typeOffset(half);
      bytes[at] = (byte) halves.get(half).type().ordinal();
      bytes[at + 512] = (byte) halves.get(half).size();
      bytes[at + 1024] = (byte) halves.get(half).mode();
    }
    return bytes;
  }

  private static int typeOffset(int half) {
    return 256 * (half % 2) + half / 2;
  }

  private static CodeTable standard() {
    Instruction none = new Instruction(Type.NOOP, 0, 0);
    List<Instruction> halves = new ArrayList<>(List.of(new Instruction(Type.RUN, 0, 0), none));
    for (int size = 0; size <= 17; size++) {
      halves.addAll(List.of(add(size), none));
    }
    for (int mode = 0; mode <= 8; mode++) {
      halves.addAll(List.of(copy(0, mode), none));
      for (int size = 4; size <= 18; size++) {
        halves.addAll(List.of(copy(size, mode), none));
      }
    }
    for (int mode = 0; mode <= 8; mode++) {
      for (int addSize = 1; addSize <= 4; addSize++) {
        for (int copySize = 4; copySize <= (mode <= 5 ? 6 : 4); copySize++) {
          halves.addAll(List.of(add(addSize), copy(copySize, mode)));
        }
      }
    }
    for (int mode = 0; mode <= 8; mode++) {
      halves.addAll(List.of(copy(4, mode), add(1)));
    }
    return new CodeTable(halves, 4, 3);
  }

  public static Instruction add(int size) {
    return new Instruction(Type.ADD, size, 0);
  }

  public static Instruction copy(int size, int mode) {
    return new Instruction(Type.COPY, size, mode);
  }
}

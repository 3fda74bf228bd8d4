package org.puffling.conformance.generate;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Random VCDIFF patches, whose target is made byte by byte as the instructions are chosen. */
final class VcdiffCases {
  private static final int NEAR_SLOTS = 4;
  private static final int SAME_SLOTS = 768;

  private final Choices choices;
  private final ByteArrayOutputStream instructions = new ByteArrayOutputStream();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private final ByteArrayOutputStream addresses = new ByteArrayOutputStream();
  private final boolean interleaved;
  private final int[] near = new int[NEAR_SLOTS];
  private final int[] same = new int[SAME_SLOTS];
  private int copies;

  /** The segment, and after it what the window has made. */
  private byte[] space;

  /** Begins a window. */
  private VcdiffCases(Choices choices, byte[] segment, boolean interleaved) {
    this.choices = choices;
    this.space = segment;
    this.interleaved = interleaved;
  }

  static Draft patch(Choices choices) {
    byte[] source = choices.bytes(choices.sized(0, 10_000));
    boolean extended = choices.oneIn(3);
    byte[] patch = Bytes.bigEndian(extended ? 0xD6C3C45300L : 0xD6C3C40000L, 5);
    byte[] target = {};
    for (int windows = choices.between(1, 4); windows > 0; windows--) {
      int origin = choices.between(0, 2);
      byte[] file = List.of(new byte[0], source, target).get(origin);
      int start = choices.sized(0, file.length);
      int length = file.length - start - choices.sized(0, file.length - start);
      byte[] segment = Arrays.copyOfRange(file, start, start + length);
      VcdiffCases window = new VcdiffCases(choices, segment, extended && choices.oneIn(2));
      for (int count = choices.sized(0, 40); count > 0; count--) {
        window.instruction();
      }
      byte[] made = Arrays.copyOfRange(window.space, length, window.space.length);
      byte[] checksum = choices.oneIn(2) ? checksum(made, extended) : new byte[0];
      byte[] delta = window.delta(made.length, checksum);
      byte[] indicator = {(byte) (origin + (checksum.length > 0 ? 4 : 0))};
      byte[] range = origin == 0 ? new byte[0] : Bytes.join(integer(length), integer(start));
      patch = Bytes.join(patch, indicator, range, integer(delta.length), delta);
      target = Bytes.join(target, made);
    }
    return Draft.gives(
        "VCDIFF-INSTRUCTIONS",
        BsdiffCases.PATCH,
        Map.of("old", source, "patch", patch),
        Map.of("new", target));
  }

  private void instruction() {
    int size = choices.sized(1, 5000);
    int start = space.length;
    space = Arrays.copyOf(space, start + size);
    ByteArrayOutputStream dataOut = interleaved ? instructions : data;
    switch (choices.between(0, start == 0 ? 1 : 4)) {
      case 0 -> {
        byte[] added = choices.bytes(size);
        opcode(size <= 17 ? 1 + size : 1, size <= 17, size);
        dataOut.writeBytes(added);
        System.arraycopy(added, 0, space, start, size);
      }
      case 1 -> {
        byte value = (byte) choices.between(0, 255);
        opcode(0, false, size);
        dataOut.write(value);
        Arrays.fill(space, start, space.length, value);
      }
      default -> copy(start, size);
    }
  }

  private void copy(int here, int size) {
    int mode = choices.between(0, 8);
    int address;
    byte[] spelled;
    if (mode < 2 + NEAR_SLOTS) {
      int base = mode < 2 ? 0 : near[mode - 2];
      address = base + choices.sized(0, here - 1 - base);
      spelled = integer(mode == 1 ? here - address : address - base);
    } else {
      int low = choices.oneOf(Arrays.stream(near).boxed().toList()) % 256;
      address = same[256 * (mode - 2 - NEAR_SLOTS) + low];
      spelled = new byte[] {(byte) low};
    }
    boolean implied = size >= 4 && size <= 18;
    opcode(19 + 16 * mode + (implied ? size - 3 : 0), implied, size);
    (interleaved ? instructions : addresses).writeBytes(spelled);
    near[copies++ % NEAR_SLOTS] = address;
    same[address % SAME_SLOTS] = address;
    for (int i = 0; i < size; i++) {
      space[here + i] = space[address + i];
    }
  }

  private void opcode(int opcode, boolean impliesSize, int size) {
    instructions.write(opcode);
    if (!impliesSize) {
      instructions.writeBytes(integer(size));
    }
  }

  private byte[] delta(int targetLength, byte[] checksum) {
    return Bytes.join(
        integer(targetLength),
        new byte[1],
        integer(data.size()),
        integer(instructions.size()),
        integer(addresses.size()),
        checksum,
        data.toByteArray(),
        instructions.toByteArray(),
        addresses.toByteArray());
  }

  private static byte[] checksum(byte[] bytes, boolean extended) {
    long low = extended ? 0 : 1;
    long high = 0;
    for (byte each : bytes) {
      low = (low + (each & 0xFF)) % 65521;
      high = (high + low) % 65521;
    }
    long adler = (high << 16) | low;
    return extended ? integer(adler) : Bytes.bigEndian(adler, 4);
  }

  private static byte[] integer(long value) {
    byte[] bytes = {(byte) (value & 0x7F)};
    for (long rest = value >> 7; rest > 0; rest >>= 7) {
      bytes = Bytes.join(new byte[] {(byte) (rest | 0x80)}, bytes);
    }
    return bytes;
  }
}

package org.puffling.vcdiff.encode;

import java.io.ByteArrayOutputStream;

/** Keeps the address cache as a decoder will, and picks the shortest of its nine modes. */
final class AddressChooser {
  static final int FIRST_SAME_MODE = 6;

  private static final int SELF = 0;
  private static final int HERE = 1;
  private static final int FIRST_NEAR_MODE = 2;

  private final int[] near = new int[4];
  private final int[] same = new int[3 * 256];
  private int nextNear;

  int costBytes(int address, int here) {
    return Varint.size(value(mode(address, here), address, here));
  }

  /** Returns the mode. */
  int write(int address, int here, ByteArrayOutputStream out) {
    int mode = mode(address, here);
    if (mode >= FIRST_SAME_MODE) {
      out.write(address);
    } else {
      Varint.write(value(mode, address, here), out);
    }
    near[nextNear++ % near.length] = address;
    same[address % same.length] = address;
    return mode;
  }

  private int mode(int address, int here) {
    int best = SELF;
    for (int mode = HERE; mode < FIRST_SAME_MODE; mode++) {
      int value = value(mode, address, here);
      best = value >= 0 && value < value(best, address, here) ? mode : best;
    }
    // The other modes pair with more kinds of ADD, so they win a tie.
    boolean isSame =
        same[address % same.length] == address && Varint.size(value(best, address, here)) > 1;
    return isSame ? FIRST_SAME_MODE + address % same.length / 256 : best;
  }

  private int value(int mode, int address, int here) {
    return switch (mode) {
      case SELF -> address;
      case HERE -> here - address;
      default -> mode < FIRST_SAME_MODE ? address - near[mode - FIRST_NEAR_MODE] : 0;
    };
  }
}

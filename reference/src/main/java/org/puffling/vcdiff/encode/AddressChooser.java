package org.puffling.vcdiff.encode;

import static org.puffling.vcdiff.AddressCache.FIRST_NEAR;
import static org.puffling.vcdiff.AddressCache.HERE;
import static org.puffling.vcdiff.AddressCache.SELF;

import java.io.ByteArrayOutputStream;
import org.puffling.vcdiff.AddressCache;
import org.puffling.vcdiff.CodeTable;
import org.puffling.vcdiff.VcdiffInteger;

/** Fills an address cache as a decoder will, and picks the shortest of its nine modes. */
final class AddressChooser {
  private static final int FIRST_SAME = FIRST_NEAR + CodeTable.DEFAULT.nearSlots();

  private final AddressCache cache = new AddressCache(CodeTable.DEFAULT);

  int costBytes(int address, int here) {
    int mode = mode(address, here);
    return mode >= FIRST_SAME ? 1 : VcdiffInteger.sizeBytes(value(mode, address, here));
  }

  /** Returns the mode. */
  int write(int address, int here, ByteArrayOutputStream out) {
    int mode = mode(address, here);
    if (mode >= FIRST_SAME) {
      out.write(cache.sameSlot(address) % 256);
    } else {
      VcdiffInteger.write(value(mode, address, here), out);
    }
    cache.remember(address);
    return mode;
  }

  private int mode(int address, int here) {
    int best = SELF;
    for (int mode = HERE; mode < FIRST_SAME; mode++) {
      long value = value(mode, address, here);
      best = value >= 0 && value < value(best, address, here) ? mode : best;
    }
    // The other modes pair with more kinds of ADD, so they win a tie.
    int slot = cache.sameSlot(address);
    boolean isSame =
        cache.same(slot) == address && VcdiffInteger.sizeBytes(value(best, address, here)) > 1;
    return isSame ? FIRST_SAME + slot / 256 : best;
  }

  private long value(int mode, int address, int here) {
    return switch (mode) {
      case SELF -> address;
      case HERE -> here - address;
      default -> address - cache.near(mode);
    };
  }
}

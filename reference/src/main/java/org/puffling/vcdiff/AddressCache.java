package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_ADDRESS;

import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.Internal;

/** The addresses of one window, each of which may lean on those before it (VCDIFF-ADDRESS). */
@Internal
public final class AddressCache {
  public static final int SELF = 0;
  public static final int HERE = 1;
  public static final int FIRST_NEAR = 2;

  private final long[] near;
  private final long[] same;
  private int nextSlot;

  public AddressCache(CodeTable table) {
    near = new long[table.nearSlots()];
    same = new long[256 * table.sameBlocks()];
  }

  /** The address of a COPY whose first byte goes to the address {@code here}. */
  long read(ByteReader in, int mode, long here) throws IOException {
    long address = decode(in, mode, here);
    if (address < 0 || address >= here) { // A sum that overflows is negative too.
      throw in.place()
          .invalid(VCDIFF_ADDRESS, "the address is %d, but %d bytes lie before it", address, here);
    }
    remember(address);
    return address;
  }

  /** Every COPY's address goes into both caches, whatever its mode. */
  public void remember(long address) {
    if (near.length > 0) {
      near[nextSlot] = address;
      nextSlot = (nextSlot + 1) % near.length;
    }
    if (same.length > 0) {
      same[sameSlot(address)] = address;
    }
  }

  public long near(int mode) {
    return near[mode - FIRST_NEAR];
  }

  public long same(int slot) {
    return same[slot];
  }

  public int sameSlot(long address) {
    return (int) (address % same.length);
  }

  private long decode(ByteReader in, int mode, long here) throws IOException {
    int block = mode - FIRST_NEAR - near.length;
    if (mode == SELF) {
      return VcdiffInteger.read(in, "address");
    } else if (mode == HERE) {
      return here - VcdiffInteger.read(in, "address");
    } else if (block < 0) {
      return near(mode) + VcdiffInteger.read(in, "address");
    }
    int slot = 256 * block + in.u8("address");
    if (slot >= same.length) {
      throw in.place().invalid(VCDIFF_ADDRESS, "the code table's caches have no mode %d", mode);
    }
    return same(slot);
  }
}

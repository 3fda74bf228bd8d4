package org.puffling.vcdiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.puffling.vcdiff.PageCache.PAGE_BYTES;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_INSTRUCTIONS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;

/** Each shortcut gives what the specification's own way does. */
class SpeedTricksTest {
  @Property(tries = 50, seed = "1")
  void aCacheOfTwoPagesReadsWhatTheSourceHolds(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] source = noise(random, 1 + random.nextInt(6 * PAGE_BYTES));
    ByteSource cache = new PageCache(ByteSource.of("old", source), 2 * PAGE_BYTES);
    for (int read = 0; read < 50; read++) {
      int start = random.nextInt(source.length);
      int end = Math.min(source.length, start + random.nextInt(PAGE_BYTES + 500));
      assertArrayEquals(Arrays.copyOfRange(source, start, end), cache.bytes(start, end - start));
    }
  }

  @Property(tries = 300, seed = "1")
  void windowsOfSeveralTailsAreAsByteByByte(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int maxLength = 1 << random.nextInt(18);
    try (TargetWindow window = new TargetWindow(1 + maxLength / 20 + random.nextInt(maxLength))) {
      check(window, fill(window, random.nextInt(maxLength), random));
      check(window, fill(window, random.nextInt(maxLength), random));
    }
  }

  /** Runs random instructions, and returns what they make when taken a byte at a time. */
  private static byte[] fill(TargetWindow window, int targetLength, Random random)
      throws IOException {
    byte[] segment = noise(random, 1 + random.nextInt(40));
    byte[] addresses = Arrays.copyOf(segment, segment.length + targetLength);
    window.start(targetLength);
    for (int here = segment.length;
        here < addresses.length;
        here = segment.length + window.size()) {
      int length = random.nextInt(addresses.length - here + 1);
      switch (random.nextInt(4)) {
        case 0 -> {
          byte[] data = noise(random, length);
          window.add(new ByteReader(ByteSource.of("data", data), VCDIFF_INSTRUCTIONS), length);
          System.arraycopy(data, 0, addresses, here, length);
        }
        case 1 -> {
          window.run((byte) here, length);
          Arrays.fill(addresses, here, here + length, (byte) here);
        }
        default -> {
          int address =
              here - 1 - (random.nextInt(here) >> (random.nextInt(2) * random.nextInt(16)));
          window.copy(ByteSource.of("old", segment), address, length);
          for (int i = 0; i < length; i++) {
            addresses[here + i] = addresses[address + i];
          }
        }
      }
      assertEquals(here + length, segment.length + window.size());
    }
    return Arrays.copyOfRange(addresses, segment.length, addresses.length);
  }

  private static void check(TargetWindow window, byte[] expected) throws IOException {
    long low = 0;
    long high = 0;
    for (byte value : expected) {
      low = (low + (value & 0xFF)) % 65521;
      high = (high + low) % 65521;
    }
    ByteArrayOutputStream made = new ByteArrayOutputStream();
    window.writeTo(made);
    assertArrayEquals(expected, made.toByteArray());
    assertEquals(65536 * high + low, window.adler32FromZero());
  }

  private static byte[] noise(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }
}

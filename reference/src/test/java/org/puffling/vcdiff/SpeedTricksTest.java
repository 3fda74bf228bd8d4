package org.puffling.vcdiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.puffling.vcdiff.PageCache.PAGE_BYTES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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

  @Property(tries = 200, seed = "1")
  void copiesAndTheChecksumFromZeroAreAsByteByByte(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] segment = noise(random, 1 + random.nextInt(40));
    int targetLength = random.nextInt(1 << random.nextInt(18));
    byte[] addresses = Arrays.copyOf(segment, segment.length + targetLength);
    TargetWindow window = new TargetWindow();
    window.start(targetLength);
    for (int here = segment.length; here < addresses.length; ) {
      int address = random.nextInt(here);
      int length = random.nextInt(addresses.length - here + 1);
      window.copy(ByteSource.of("old", segment), address, length);
      for (int i = 0; i < length; i++) {
        addresses[here++] = addresses[address + i];
      }
    }
    byte[] expected = Arrays.copyOfRange(addresses, segment.length, addresses.length);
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

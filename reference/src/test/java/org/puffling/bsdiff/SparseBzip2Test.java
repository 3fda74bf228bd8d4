package org.puffling.bsdiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.puffling.bsdiff.Samples.join;
import static org.puffling.bsdiff.Samples.noise;
import static org.puffling.bsdiff.SparseBzip2.ZERO_BLOCK_BYTES;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.junit.jupiter.api.Test;

class SparseBzip2Test {
  @Property(tries = 24, seed = "1")
  void blocksMayEndAtAnyBit(@ForAll byte[] content) throws IOException {
    assertRoundTrip(content);
  }

  @Test
  void repeatsTheBlockOfZerosAmongOthers() throws IOException {
    assertRoundTrip(
        join(
            noise(1, 100),
            new byte[2 * ZERO_BLOCK_BYTES + 200_000],
            noise(2, 9),
            new byte[70_000]));
  }

  @Test
  void countsRunsAsTheLibraryDoes() throws IOException {
    byte[] content = noise(1, 1_000_000);
    for (int at = 0; at < 950_000; at += 40) {
      Arrays.fill(content, at, at + (at % 8000 == 0 ? 520 : 4), (byte) 7);
    }
    assertRoundTrip(content);
  }

  /** The library checks both checksums, and stops at the end of the first stream. */
  private static void assertRoundTrip(byte[] content) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream out = new SparseBzip2(stored)) {
      out.write(content);
    }
    try (InputStream in =
        new BZip2CompressorInputStream(new ByteArrayInputStream(stored.toByteArray()))) {
      assertArrayEquals(content, in.readAllBytes());
    }
  }
}

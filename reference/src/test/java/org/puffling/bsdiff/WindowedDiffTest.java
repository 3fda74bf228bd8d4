package org.puffling.bsdiff;

import static java.util.Arrays.copyOfRange;
import static java.util.Arrays.fill;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.puffling.bsdiff.Samples.edited;
import static org.puffling.bsdiff.Samples.join;
import static org.puffling.bsdiff.Samples.noise;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.puffling.io.ByteSource;

class WindowedDiffTest {
  /** Gives windows of 4 KiB. */
  private static final int ROOM_BYTES = 100_000;

  @Property(tries = 20, seed = "1")
  void patchGivesTheTarget(
      @ForAll @IntRange(min = 12_000, max = 20_000) int size,
      @ForAll long seed,
      @ForAll BsdiffFormat format)
      throws IOException {
    byte[] source = noise(seed, size);
    diff(source, edited(source, seed), format);
  }

  @Test
  void eitherFileMayBeEmpty() throws IOException {
    diff(new byte[0], noise(1, ROOM_BYTES + 1), BsdiffFormat.BSDIFF40);
    diff(noise(1, ROOM_BYTES), new byte[0], BsdiffFormat.BSDIFF40);
  }

  @Test
  void eachWindowFindsItsPlacesInTheSource() throws IOException {
    byte[] source = noise(1, 100_000);
    byte[] target =
        join(
            copyOfRange(source, 70_001, 100_000),
            noise(2, 100),
            copyOfRange(source, 3, 2003),
            copyOfRange(source, 50_000, 70_001),
            copyOfRange(source, 2003, 30_000));
    assertSmall(source, target);
  }

  @Test
  void dataWithoutAnEqualSampleStaysInLine() throws IOException {
    byte[] source = noise(1, 100_000);
    byte[] target = copyOfRange(source, 30_000, 100_000);
    for (int at = 5000; at < target.length; at += 20) {
      target[at]++;
    }
    assertSmall(source, target);
  }

  @Test
  void sourcePositionsMayPass32Bits() throws IOException {
    byte[] end = noise(1, 1 << 20);
    long endStart = 5L << 30;
    ByteSource source =
        new ByteSource("old", endStart + end.length) {
          @Override
          public void read(long position, byte[] into, int offset, int length) {
            fill(into, offset, offset + length, (byte) 0);
            for (long at = Math.max(position, endStart); at < position + length; at++) {
              into[offset + (int) (at - position)] = end[(int) (at - endStart)];
            }
          }
        };
    assertTrue(diff(source, end, BsdiffFormat.BSDIFF40, 16 << 20) < 300);
  }

  private static void assertSmall(byte[] source, byte[] target) throws IOException {
    int size = diff(source, target, BsdiffFormat.BSDIFF40);
    assertTrue(size < 600, size + " bytes");
  }

  private static int diff(byte[] source, byte[] target, BsdiffFormat format) throws IOException {
    return diff(ByteSource.of("old", source), target, format, ROOM_BYTES);
  }

  /** Checks that the patch gives the target, and returns its size. */
  private static int diff(ByteSource source, byte[] target, BsdiffFormat format, int roomBytes)
      throws IOException {
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    Compressor bzip2 = Compressor.of(Codec.BZIP2, source.at(0));
    Bsdiff.diff(source, ByteSource.of("new", target), format, bzip2, roomBytes, patch);
    ByteArrayOutputStream made = new ByteArrayOutputStream();
    Bspatch.apply(source, ByteSource.of("patch", patch.toByteArray()), made);
    assertArrayEquals(target, made.toByteArray());
    return patch.size();
  }
}

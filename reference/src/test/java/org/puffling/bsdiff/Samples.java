package org.puffling.bsdiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.SplittableRandom;
import org.puffling.io.ByteSource;

/** Files to diff, and the two operations on arrays. */
public final class Samples {
  private Samples() {}

  public static byte[] noise(long seed, int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(seed).nextBytes(bytes);
    return bytes;
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      joined.writeBytes(part);
    }
    return joined.toByteArray();
  }

  /** Pieces from anywhere in {@code source}, some with a changed byte, and new bytes between. */
  public static byte[] edited(byte[] source, long seed) {
    Random random = new Random(seed);
    ByteArrayOutputStream target = new ByteArrayOutputStream();
    for (int pieces = random.nextInt(12); pieces > 0; pieces--) {
      int start = random.nextBoolean() ? 0 : random.nextInt(source.length + 1);
      byte[] piece = new byte[source.length - start];
      System.arraycopy(source, start, piece, 0, piece.length);
      if (piece.length > 0) {
        piece[random.nextInt(piece.length)] += (byte) random.nextInt(3);
      }
      target.write(
          piece, 0, random.nextBoolean() ? piece.length : random.nextInt(piece.length + 1));
      target.writeBytes(noise(random.nextLong(), random.nextInt(3) * random.nextInt(20)));
    }
    return target.toByteArray();
  }

  static byte[] diff(byte[] source, byte[] target, BsdiffFormat format) throws IOException {
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    Bsdiff.diff(
        ByteSource.of("old", source), ByteSource.of("new", target), format, Codec.BZIP2, patch);
    return patch.toByteArray();
  }

  static byte[] apply(byte[] source, byte[] patch) throws IOException {
    ByteArrayOutputStream target = new ByteArrayOutputStream();
    Bspatch.apply(ByteSource.of("old", source), ByteSource.of("patch", patch), target);
    return target.toByteArray();
  }

  /** A file that takes no memory. Each byte is the number of the GiB that it lies in. */
  static ByteSource huge(long size) {
    return new ByteSource("huge", size) {
      @Override
      public void read(long position, byte[] into, int offset, int length) {
        for (int i = 0; i < length; i++) {
          into[offset + i] = (byte) ((position + i) >> 30);
        }
      }
    };
  }
}

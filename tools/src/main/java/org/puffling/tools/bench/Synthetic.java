package org.puffling.tools.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Seeded inputs, which are the same on every machine. */
final class Synthetic {
  static final int MIB = 1 << 20;

  private static final int VOCABULARY_SIZE = 20_000;
  private static final int MEAN_GAP_BYTES = 4096;
  private static final int LONGEST_EDIT_BYTES = 32;

  private Synthetic() {}

  /** Lines of made-up words, of which a few are common and most are rare. */
  static byte[] text(int size) {
    Random random = new Random(1);
    List<byte[]> words = Stream.generate(() -> word(random)).limit(VOCABULARY_SIZE).toList();
    ByteArrayOutputStream text = new ByteArrayOutputStream(size);
    while (text.size() < size) {
      text.writeBytes(words.get((int) Math.pow(VOCABULARY_SIZE, random.nextDouble())));
      text.write(random.nextInt(10) == 0 ? '\n' : ' ');
    }
    return Arrays.copyOf(text.toByteArray(), size);
  }

  static byte[] nearlyZeros(int size) {
    Random random = new Random(2);
    byte[] bytes = new byte[size];
    for (int i = 0; i < size / MEAN_GAP_BYTES; i++) {
      bytes[random.nextInt(size)] = (byte) random.nextInt();
    }
    return bytes;
  }

  static byte[] periodic(int size, int period) {
    byte[] bytes = new byte[size];
    byte[] pattern = new byte[period];
    new Random(3).nextBytes(pattern);
    for (int i = 0; i < size; i++) {
      bytes[i] = pattern[i % period];
    }
    return bytes;
  }

  /** A next release of the same size: about every 4 KiB, a few bytes go and a few others come. */
  static byte[] edited(byte[] source) {
    Random random = new Random(4);
    ByteArrayOutputStream target = new ByteArrayOutputStream(source.length);
    int position = 0;
    while (position < source.length) {
      int kept = Math.min(random.nextInt(2 * MEAN_GAP_BYTES), source.length - position);
      target.write(source, position, kept);
      byte[] inserted = new byte[random.nextInt(LONGEST_EDIT_BYTES)];
      random.nextBytes(inserted);
      target.writeBytes(inserted);
      position += kept + random.nextInt(LONGEST_EDIT_BYTES);
    }
    return Arrays.copyOf(target.toByteArray(), source.length);
  }

  static void writeGzip(Path file, byte[] content) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(content);
    }
  }

  private static byte[] word(Random random) {
    byte[] word = new byte[2 + random.nextInt(8)];
    for (int i = 0; i < word.length; i++) {
      word[i] = (byte) ('a' + Math.min(random.nextInt(26), random.nextInt(26)));
    }
    return word;
  }
}

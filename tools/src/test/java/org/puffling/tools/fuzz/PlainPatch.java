package org.puffling.tools.fuzz;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** Takes the bzip2 off a patch, since its checksums would refuse nearly every change. */
final class PlainPatch {
  private static final int HEADER_BYTES = 32;
  private static final int TRIPLE_BYTES = 24;
  private static final int MAX_BYTES = 32 << 10;

  private PlainPatch() {}

  /** The file with the bsdiff patch at its end spelled as plain BSDIFF43, if it has a sound one. */
  static Optional<byte[]> of(byte[] file) {
    String text = new String(file, ISO_8859_1);
    int start = Math.max(text.lastIndexOf("BSDIFF40"), text.lastIndexOf("BSDF2\1\1\1"));
    if (start < 0 || start + HEADER_BYTES > file.length) {
      return Optional.empty();
    }
    try {
      return Optional.of(respell(file, start));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException damagedOrLarge) {
      return Optional.empty();
    }
  }

  private static byte[] respell(byte[] file, int start) throws IOException {
    int diffStart = start + HEADER_BYTES + number(file, start + 8);
    InputStream triples = stream(file, start + HEADER_BYTES);
    InputStream diff = stream(file, diffStart);
    InputStream extra = stream(file, diffStart + number(file, start + 16));
    var plain = new ByteArrayOutputStream();
    var out = new CutOutput(plain, MAX_BYTES);
    out.write(file, 0, start);
    out.write("ENDSLEY/BSDIFF43".getBytes(ISO_8859_1));
    out.write(file, start + 24, Long.BYTES);
    byte[] triple = triples.readNBytes(TRIPLE_BYTES);
    while (triple.length > 0) {
      out.write(triple);
      out.write(diff.readNBytes(Math.min(number(triple, 0), MAX_BYTES)));
      out.write(extra.readNBytes(Math.min(number(triple, 8), MAX_BYTES)));
      triple = triples.readNBytes(TRIPLE_BYTES);
    }
    return plain.toByteArray();
  }

  private static InputStream stream(byte[] file, int start) throws IOException {
    return new BZip2CompressorInputStream(new ByteArrayInputStream(file, start, file.length));
  }

  private static int number(byte[] bytes, int offset) {
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).getInt(offset);
  }
}

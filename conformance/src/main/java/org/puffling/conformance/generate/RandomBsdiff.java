package org.puffling.conformance.generate;

import static org.puffling.conformance.generate.Bytes.ascii;
import static org.puffling.conformance.generate.Bytes.join;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** Spells bsdiff patches whose triples no differ would choose. */
final class RandomBsdiff {
  private static final int BZIP2 = 1;
  private static final int BROTLI = 2;
  private static final int BROTLI_BLOCK_BYTES = 1 << 16;

  /** A triple with its bytes. The lengths stand apart from those so that they can be wrong. */
  record Triple(long diffLength, long extraLength, long seek, byte[] diff, byte[] extra) {
    byte[] numbers() {
      return join(number(diffLength), number(extraLength), number(seek));
    }
  }

  private RandomBsdiff() {}

  /** Any triples that make {@code target}. Some reach outside the source, and some are idle. */
  static List<Triple> triples(byte[] source, byte[] target, Choices choices) {
    List<Triple> triples = new ArrayList<>();
    int position = 0;
    for (int written = 0; written < target.length; ) {
      boolean isLast = choices.between(0, 4) == 0;
      byte[] diff = new byte[choices.sized(0, target.length - written)];
      for (int i = 0; i < diff.length; i++, position++) {
        boolean inside = position >= 0 && position < source.length;
        diff[i] = (byte) (target[written++] - (inside ? source[position] : 0));
      }
      int end = isLast ? target.length : written + choices.sized(0, target.length - written);
      int next = choices.between(0, source.length);
      if (choices.oneIn(8)) {
        next += choices.between(-300, 300);
      }
      byte[] extra = Arrays.copyOfRange(target, written, end);
      triples.add(new Triple(diff.length, extra.length, next - position, diff, extra));
      position = next;
      written = end;
    }
    return triples;
  }

  /** In any container and dialect. */
  static byte[] patch(List<Triple> triples, long targetSize, Choices choices) {
    byte[] header = join(ascii("ENDSLEY/BSDIFF43"), number(targetSize));
    byte[] body = stream(triples, each -> join(each.numbers(), each.diff(), each.extra()));
    return switch (choices.between(0, 7)) {
      case 0, 1 -> bsdiff40(triples, targetSize);
      case 2, 3 -> bsdf2(triples, targetSize, choices);
      case 4 -> join(header, body);
      case 5 -> join(header, bzip2(body));
      case 6 -> bzip2(join(header, body));
      default -> brotli(join(header, body));
    };
  }

  private static byte[] bsdiff40(List<Triple> triples, long targetSize) {
    return threeStreams(ascii("BSDIFF40"), new byte[] {BZIP2, BZIP2, BZIP2}, triples, targetSize);
  }

  static byte[] bsdf2(List<Triple> triples, long targetSize, Choices choices) {
    byte[] codecs = new byte[3];
    for (int i = 0; i < codecs.length; i++) {
      codecs[i] = (byte) choices.between(BZIP2, BROTLI);
    }
    return threeStreams(join(ascii("BSDF2"), codecs), codecs, triples, targetSize);
  }

  private static byte[] threeStreams(
      byte[] magic, byte[] codecs, List<Triple> triples, long targetSize) {
    byte[] numbers = compress(codecs[0], stream(triples, Triple::numbers));
    byte[] diff = compress(codecs[1], stream(triples, Triple::diff));
    byte[] extra = compress(codecs[2], stream(triples, Triple::extra));
    return join(
        magic,
        number(numbers.length),
        number(diff.length),
        number(targetSize),
        numbers,
        diff,
        extra);
  }

  private static byte[] stream(List<Triple> triples, Function<Triple, byte[]> part) {
    return join(triples.stream().map(part).toArray(byte[][]::new));
  }

  /** BSDIFF-NUMBER. */
  private static byte[] number(long value) {
    return Bytes.littleEndian(value < 0 ? -value | Long.MIN_VALUE : value, 8);
  }

  private static byte[] compress(int codec, byte[] bytes) {
    return codec == BZIP2 ? bzip2(bytes) : brotli(bytes);
  }

  private static byte[] bzip2(byte[] bytes) {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream out = new BZip2CompressorOutputStream(compressed, 1)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return compressed.toByteArray();
  }

  /** As uncompressed meta-blocks (RFC 7932, 9.2), which need no encoder. */
  private static byte[] brotli(byte[] bytes) {
    Bits bits = new Bits();
    bits.number(0, 1); // WBITS
    for (int start = 0; start < bytes.length; start += BROTLI_BLOCK_BYTES) {
      int end = Math.min(bytes.length, start + BROTLI_BLOCK_BYTES);
      bits.number(0, 3); // ISLAST, MNIBBLES
      bits.number(end - start - 1, 16);
      bits.number(1, 1); // ISUNCOMPRESSED
      bits.number(0, bits.bitsToByteBoundary());
      bits.bytes(Arrays.copyOfRange(bytes, start, end));
    }
    bits.number(3, 2); // ISLAST, ISLASTEMPTY
    return bits.toByteArray();
  }
}

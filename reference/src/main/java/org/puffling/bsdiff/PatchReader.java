package org.puffling.bsdiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.puffling.bsdiff.BsdiffFormat.BSDF2;
import static org.puffling.bsdiff.BsdiffFormat.BSDIFF40;
import static org.puffling.bsdiff.BsdiffFormat.BSDIFF43;
import static org.puffling.bsdiff.BsdiffRule.BSDIFF_CODEC;
import static org.puffling.bsdiff.BsdiffRule.BSDIFF_HEADER;
import static org.puffling.bsdiff.BsdiffRule.BSDIFF_LIMITS;
import static org.puffling.bsdiff.BsdiffRule.BSDIFF_MAGIC;
import static org.puffling.bsdiff.BsdiffRule.BSDIFF_SHORT_STREAM;
import static org.puffling.bsdiff.BsdiffRule.BSDIFF_TARGET_SIZE;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.InvalidInputException;

/**
 * A patch with its container opened. In BSDIFF43 the three streams are one and the same reader,
 * which is all that interleaving takes.
 *
 * @param compressed the readers that have a codec's end to be checked
 */
record PatchReader(
    long targetSize,
    ByteReader triples,
    ByteReader diff,
    ByteReader extra,
    List<ByteReader> compressed) {

  private static final int HEADER_BYTES = 32;
  private static final int BSDIFF43_HEADER_BYTES = 24;
  private static final int MAX_SURPLUS_BYTES = 1 << 16;

  /** "BZh", the level, and four bytes of the mark of a block or of the end. */
  private static final Pattern BZIP2_START = Pattern.compile("BZh[1-9](1AY&|\\x17rE8)");

  static boolean recognizes(ByteSource patch) throws IOException {
    for (BsdiffFormat format : BsdiffFormat.values()) {
      if (patch.has(0, format.magic)) {
        return true;
      }
    }
    return isBzip2(patch) || isBrotliBsdiff43(patch);
  }

  /** Reads the header, in the order of BSDIFF-MAGIC, and reports it to {@code fields}. */
  static PatchReader open(ByteSource patch, Fields fields) throws IOException {
    if (patch.has(0, BSDIFF40.magic)) {
      return threeStreams(patch, BSDIFF40, fields);
    } else if (patch.has(0, BSDF2.magic)) {
      return threeStreams(patch, BSDF2, fields);
    } else if (patch.has(0, BSDIFF43.magic)) {
      return plainHeaderBsdiff43(patch, fields);
    } else if (isBzip2(patch)) {
      return compressedBsdiff43(patch, Compression.BZIP2, fields);
    } else if (isBrotliBsdiff43(patch)) {
      return compressedBsdiff43(patch, Compression.BROTLI, fields);
    }
    String start = HexFormat.of().formatHex(patch.bytes(0, 8));
    throw patch.at(0).invalid(BSDIFF_MAGIC, "no bsdiff patch begins with the bytes '%s'", start);
  }

  /** Reads each compressed stream to its end, which is where a codec notices damage. */
  void finish() throws IOException {
    for (ByteReader stream : compressed) {
      for (int surplus = 0; !stream.atEnd(); surplus++) {
        stream.u8("surplus");
        if (surplus == MAX_SURPLUS_BYTES) {
          throw stream
              .place()
              .unsupported(
                  BSDIFF_LIMITS,
                  "what is left unused is past the limit of %d bytes",
                  MAX_SURPLUS_BYTES);
        }
      }
    }
  }

  private static PatchReader threeStreams(ByteSource patch, BsdiffFormat format, Fields fields)
      throws IOException {
    ByteReader header = new ByteReader(patch, BSDIFF_HEADER).explainTo(fields);
    header.magic(format.magic, BSDIFF_MAGIC);
    Compression triplesCodec = codec(header, format, "triples codec");
    Compression diffCodec = codec(header, format, "diff codec");
    Compression extraCodec = codec(header, format, "extra codec");
    long room = Math.max(0, patch.size() - HEADER_BYTES);
    long triplesBytes = storedLength(header, "triples stored length", room);
    long diffBytes = storedLength(header, "diff stored length", room - triplesBytes);
    long extraBytes = room - triplesBytes - diffBytes;
    long targetSize = targetSize(header);

    long diffStart = HEADER_BYTES + triplesBytes;
    long extraStart = diffStart + diffBytes;
    ByteReader triples = stream(patch, HEADER_BYTES, triplesBytes, triplesCodec, "triples", fields);
    ByteReader diff = stream(patch, diffStart, diffBytes, diffCodec, "diff", fields);
    ByteReader extra = stream(patch, extraStart, extraBytes, extraCodec, "extra", fields);
    return new PatchReader(targetSize, triples, diff, extra, List.of(triples, diff, extra));
  }

  private static PatchReader plainHeaderBsdiff43(ByteSource patch, Fields fields)
      throws IOException {
    ByteReader header = new ByteReader(patch, BSDIFF_HEADER).explainTo(fields);
    header.magic(BSDIFF43.magic, BSDIFF_MAGIC);
    long targetSize = targetSize(header);
    ByteSource stored = patch.from(BSDIFF43_HEADER_BYTES);
    // Read as a diff length, the start of a bzip2 stream would be over 2^61.
    if (isBzip2(stored)) {
      ByteReader body =
          stream(patch, BSDIFF43_HEADER_BYTES, stored.size(), Compression.BZIP2, "body", fields);
      return new PatchReader(targetSize, body, body, body, List.of(body));
    }
    fields.add(BSDIFF43_HEADER_BYTES, stored.size(), "body stream", "not compressed");
    ByteReader body = new ByteReader(stored, BSDIFF_SHORT_STREAM);
    return new PatchReader(targetSize, body, body, body, List.of());
  }

  private static PatchReader compressedBsdiff43(
      ByteSource patch, Compression compression, Fields fields) throws IOException {
    ByteReader all = stream(patch, 0, patch.size(), compression, "patch", fields);
    // A field inside compressed data has no extent of its own in the file.
    all.explainTo((offset, length, name, value) -> fields.add(0, patch.size(), name, value));
    all.magic(BSDIFF43.magic, BSDIFF_MAGIC);
    long targetSize = targetSize(all);
    all.explainTo(Fields.NONE);
    return new PatchReader(targetSize, all, all, all, List.of(all));
  }

  private static Compression codec(ByteReader header, BsdiffFormat format, String field)
      throws IOException {
    if (format == BSDIFF40) {
      return Compression.BZIP2;
    }
    int codecByte = header.u8(field);
    for (Compression compression : Compression.values()) {
      if (compression.codecByte == codecByte) {
        return compression;
      }
    }
    throw header.place().invalid(BSDIFF_CODEC, "the %s is %d, not 1 or 2", field, codecByte);
  }

  private static long storedLength(ByteReader header, String field, long room) throws IOException {
    long length = SignMagnitude.read(header, field);
    header.require(
        length >= 0 && length <= room,
        BSDIFF_HEADER,
        "the %s is %d, and the patch has room for %d bytes",
        field,
        length,
        room);
    return length;
  }

  private static long targetSize(ByteReader header) throws IOException {
    long size = SignMagnitude.read(header, "target size");
    header.require(size >= 0, BSDIFF_TARGET_SIZE, "the target size is %d", size);
    return size;
  }

  private static ByteReader stream(
      ByteSource patch, long start, long length, Compression codec, String name, Fields fields) {
    fields.add(start, length, name + " stream", codec.toString());
    Decompressor content = new Decompressor(patch.slice(start, length), codec, name + " stream");
    return new ByteReader(content, content::at, BSDIFF_SHORT_STREAM);
  }

  private static boolean isBzip2(ByteSource data) throws IOException {
    return BZIP2_START.matcher(new String(data.bytes(0, 8), ISO_8859_1)).matches();
  }

  /** Brotli has no signature, so the only test is to decode. */
  private static boolean isBrotliBsdiff43(ByteSource patch) throws IOException {
    try {
      byte[] start =
          new Decompressor(patch, Compression.BROTLI, "patch").readNBytes(BSDIFF43.magic.length());
      return new String(start, ISO_8859_1).equals(BSDIFF43.magic);
    } catch (InvalidInputException notBrotli) {
      return false;
    }
  }
}

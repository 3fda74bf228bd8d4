package org.puffling.imgdiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.puffling.container.Containers;
import org.puffling.container.DeflateStream;
import org.puffling.container.FileType;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;

/**
 * A whole deflate stream in a file: that of a zip entry, a gzip member or a zlib file.
 *
 * @param name empty if it has none
 * @param start where its {@code deflated} bytes stand in the file
 */
record WholeStream(String name, int start, ByteSource deflated) {
  private static final int MAX_STREAM_BYTES = 1 << 30;

  /** A larger stream stays deflated, since a diff of it might not fit the heap. */
  private static final long MAX_INFLATED_BYTES =
      Math.min(MAX_STREAM_BYTES, Runtime.getRuntime().maxMemory() / 24);

  /** In file order. A stream that is cut or damaged counts as plain bytes. */
  static List<WholeStream> findAll(ByteSource file) throws IOException {
    List<WholeStream> streams = new ArrayList<>();
    for (DeflateStream stream : Containers.findStreams(file, FileType.AUTO)) {
      if (stream.trouble() == null && !stream.blocks().isEmpty()) {
        int start = Math.toIntExact(stream.byteOffset());
        streams.add(
            new WholeStream(stream.name(), start, file.slice(start, stream.byteEnd() - start)));
      }
    }
    return streams;
  }

  int length() {
    return (int) deflated.size();
  }

  int end() {
    return start + length();
  }

  String baseName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  byte[] bytes() throws IOException {
    return deflated.bytes(0, length());
  }

  /** Empty if it is too large, or if zlib refuses what the search for streams let pass. */
  Optional<byte[]> inflate() throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    try {
      Zlib.inflate(deflated, MAX_INFLATED_BYTES, plain);
      return plain.size() <= MAX_INFLATED_BYTES
          ? Optional.of(plain.toByteArray())
          : Optional.empty();
    } catch (InvalidInputException refused) {
      return Optional.empty();
    }
  }
}

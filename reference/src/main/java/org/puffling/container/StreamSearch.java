package org.puffling.container;

import static org.puffling.container.ContainerRule.GZIP_HEADER;
import static org.puffling.container.ContainerRule.ZIP_HEADER;
import static org.puffling.container.ContainerRule.ZLIB_HEADER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.puffling.deflate.Block;
import org.puffling.deflate.BlockScanner;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;

/** One pass over a file, from header to header (SEARCH-ANYWHERE, SEARCH-DAMAGE). */
final class StreamSearch {
  private static final int GZIP_TRAILER_BYTES = 8;
  private static final int USUAL_ZLIB_CMF = 0x78;

  /** So many times the file's size may be examined in vain, and in a small file so many bytes. */
  private static final int MAX_WASTED_PASSES = 4;

  private static final int FREE_WASTED_BYTES = 1 << 20;

  private final ByteSource file;
  private final List<DeflateStream> streams = new ArrayList<>();

  /** Where the search goes on. */
  private long position;

  /** The first byte that the latest attempt did not look at. */
  private long examinedEnd;

  /** How many bytes have been examined in vain, and then searched again. */
  private long wastedBytes;

  /** Where a gzip member is expected: at the start of the file, or straight after another. */
  private long memberOffset;

  private StreamSearch(ByteSource file) {
    this.file = file;
  }

  static List<DeflateStream> run(ByteSource file, FileType type) throws IOException {
    StreamSearch search = new StreamSearch(file);
    byte[] start = file.bytes(0, 2);
    if (type == FileType.DEFLATE || type == FileType.ZLIB) {
      search.attempt(type, 0, /* isExpected= */ true);
    } else if (type == FileType.AUTO
        && start.length == 2
        && Header.isZlib(start[0] & 0xFF, start[1] & 0xFF)) {
      search.attempt(FileType.ZLIB, 0, start[0] == USUAL_ZLIB_CMF);
    }
    Signatures signatures = new Signatures(file, type);
    for (var found = signatures.next(search.position);
        found != null;
        found = signatures.next(search.position)) {
      boolean isExpected =
          found.container() == FileType.ZIP || found.byteOffset() == search.memberOffset;
      search.attempt(found.container(), found.byteOffset(), isExpected);
    }
    return search.streams;
  }

  /** A reader for the header at {@code offset}. */
  static ByteReader headerReader(ByteSource file, FileType container, long offset) {
    return new ByteReader(
        file.from(offset),
        switch (container) {
          case GZIP -> GZIP_HEADER;
          case ZIP -> ZIP_HEADER;
          default -> ZLIB_HEADER;
        });
  }

  /**
   * A short signature turns up by chance in other data. So unless a stream is expected here, it
   * counts only if it can be read to its end.
   */
  private void attempt(FileType container, long headerOffset, boolean isExpected)
      throws IOException {
    DeflateStream stream = read(container, headerOffset);
    boolean isWhole = stream.trouble() == null;
    position = headerOffset + 1;
    if (isWhole || isExpected) {
      streams.add(stream);
      // Only blocks are passed over. A false header of a stored entry must not hide a true one.
      if (!stream.blocks().isEmpty()) {
        position = stream.byteEnd();
      }
    }
    if (isWhole && container == FileType.GZIP) {
      memberOffset = stream.byteEnd() + GZIP_TRAILER_BYTES;
    }
    // A damaged stream may have run on over sound ones, so what it took is searched again. A file
    // full of false headers would make that quadratic.
    wastedBytes += Math.max(0, examinedEnd - position);
    if (wastedBytes > Math.max(MAX_WASTED_PASSES * file.size(), FREE_WASTED_BYTES)) {
      position = Math.max(position, examinedEnd);
    }
  }

  private DeflateStream read(FileType container, long headerOffset) throws IOException {
    ByteReader in = headerReader(file, container, headerOffset);
    Header header;
    try {
      header = Header.read(container, in);
    } catch (InvalidInputException damage) {
      return new DeflateStream(container, "", headerOffset, headerOffset, List.of(), damage);
    } finally {
      examinedEnd = headerOffset + in.position();
    }
    long byteOffset = examinedEnd;
    List<Block> blocks = new ArrayList<>();
    if (!header.isCompressed() || header.obstacle() != null) {
      return new DeflateStream(
          container, header.name(), headerOffset, byteOffset, blocks, header.obstacle());
    }
    BlockScanner scanner = new BlockScanner(file, byteOffset);
    try {
      do {
        blocks.add(scanner.next());
      } while (!blocks.get(blocks.size() - 1).isFinal());
      return new DeflateStream(container, header.name(), headerOffset, byteOffset, blocks, null);
    } catch (InvalidInputException damage) {
      return new DeflateStream(container, header.name(), headerOffset, byteOffset, blocks, damage);
    } finally {
      examinedEnd = scanner.byteOffset();
    }
  }
}

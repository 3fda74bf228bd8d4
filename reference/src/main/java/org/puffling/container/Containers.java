package org.puffling.container;

import java.io.IOException;
import java.util.List;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.Block;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;
import org.puffling.io.RefusedInputException;

/**
 * Finds the deflate blocks in a file. No file is refused: what is damaged or of another kind simply
 * has no extents.
 *
 * <pre>{@code
 * List<BitExtent> deflates = Containers.findExtents(file, FileType.AUTO);
 * }</pre>
 */
public final class Containers {
  private Containers() {}

  /** One extent for each fixed or dynamic block that can be puffed, in file order. */
  public static List<BitExtent> findExtents(ByteSource file, FileType type) throws IOException {
    return findBlocks(file, type).stream().map(Block::extent).toList();
  }

  /** The blocks behind {@link #findExtents}. */
  @Internal
  public static List<Block> findBlocks(ByteSource file, FileType type) throws IOException {
    return findStreams(file, type).stream()
        .flatMap(stream -> stream.blocks().stream())
        .filter(Block::isWorthPuffing)
        .toList();
  }

  /** Every stream in file order, those too that are left alone. */
  @Internal
  public static List<DeflateStream> findStreams(ByteSource file, FileType type) throws IOException {
    return StreamSearch.run(file, type);
  }

  /** Reports the fields of each stream's header, its blocks, and why anything is left alone. */
  @Internal
  public static void explain(ByteSource file, FileType type, Fields fields) throws IOException {
    int number = 0;
    for (DeflateStream stream : findStreams(file, type)) {
      String part = partName(stream.container()) + " " + ++number;
      if (stream.byteOffset() > stream.headerByteOffset()) {
        ByteReader in =
            StreamSearch.headerReader(file, stream.container(), stream.headerByteOffset());
        Header.read(stream.container(), in.explainTo(fields.part(stream.headerByteOffset(), part)));
      }
      explainBlocks(stream, fields.part(0, part));
    }
  }

  private static void explainBlocks(DeflateStream stream, Fields fields) {
    for (Block block : stream.blocks()) {
      BitExtent extent = block.extent();
      RefusedInputException loss = block.loss();
      fields.add(
          extent.bitOffset() / 8,
          (extent.bitEnd() + 7) / 8 - extent.bitOffset() / 8,
          (block.isFinal() ? "final " : "") + block.type() + " block",
          (extent.bitLength() + " bits from bit " + extent.bitOffset())
              + (loss == null ? "" : "; left alone: " + loss.reason()));
    }
    RefusedInputException trouble = stream.trouble();
    if (trouble != null) {
      fields.add(stream.byteEnd(), 0, "left alone", trouble.reason());
    }
  }

  private static String partName(FileType container) {
    return switch (container) {
      case GZIP -> "gzip member";
      case ZIP -> "zip entry";
      case ZLIB -> "zlib stream";
      default -> "deflate stream";
    };
  }
}

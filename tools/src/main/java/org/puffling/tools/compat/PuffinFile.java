package org.puffling.tools.compat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.container.Containers;
import org.puffling.container.DeflateStream;
import org.puffling.container.FileType;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.Block;
import org.puffling.deflate.BlockScanner;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.tools.compat.Ranges.Range;

/** An input of puffin, and what its flags say about the deflate streams in it. */
final class PuffinFile implements Closeable {
  private static final int ZIP_COMPRESSED_SIZE_OFFSET = 18;

  /** Each is both a value of the flag and a file name's extension. */
  private static final Map<String, FileType> TYPES =
      Map.of(
          "raw", FileType.RAW,
          "deflate", FileType.DEFLATE,
          "zlib", FileType.ZLIB,
          "gzip", FileType.GZIP,
          "gz", FileType.GZIP,
          "tgz", FileType.GZIP,
          "zip", FileType.ZIP,
          "apk", FileType.ZIP,
          "jar", FileType.ZIP);

  private final FileSource file;
  private final Ranges parts;
  private final String typeName;
  private final Ranges bits;
  private final Ranges streams;

  /**
   * Opens the file. Any of the flags' values may be empty.
   *
   * @param parts the bytes that stand for the file
   * @param bits deflate extents
   * @param streams whole deflate streams, in bytes
   */
  PuffinFile(Path path, Ranges parts, String typeName, Ranges bits, Ranges streams)
      throws IOException {
    this.file = FileSource.open(path);
    this.parts = parts;
    this.typeName = typeName;
    this.bits = bits;
    this.streams = streams;
  }

  ByteSource content() throws CommandException {
    return parts.isEmpty() ? file : new RangeSource(file, parts);
  }

  boolean hasGivenDeflates() {
    return !bits.isEmpty() || !streams.isEmpty();
  }

  /** Where the name tells nothing the original gives up, and we go by the content. */
  FileType type() throws CommandException {
    if (typeName.isEmpty()) {
      String extension = file.name().substring(file.name().lastIndexOf('.') + 1);
      return TYPES.getOrDefault(extension, hasGivenDeflates() ? FileType.RAW : FileType.AUTO);
    }
    FileType type = TYPES.get(typeName);
    if (type == null) {
      throw CommandException.usage(
          "a file type is deflate, zlib, gzip, zip or raw, not '" + typeName + "'");
    }
    return type;
  }

  /** The given extents and those that the type leads to. The streams count only without either. */
  List<BitExtent> deflates() throws IOException {
    ByteSource content = content();
    Set<BitExtent> deflates = new LinkedHashSet<>(bits.asDeflates());
    for (DeflateStream stream : Containers.findStreams(content, type())) {
      if (!hasZip64Sizes(content, stream)) {
        stream.blocks().stream()
            .filter(Block::isWorthPuffing)
            .map(Block::extent)
            .forEach(deflates::add);
      }
    }
    if (deflates.isEmpty()) {
      for (Range stream : streams.list()) {
        deflates.addAll(blocksOf(content, stream));
      }
    }
    return List.copyOf(deflates);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** The original passes over such an entry, so its puffed file keeps the entry as it is. */
  private static boolean hasZip64Sizes(ByteSource content, DeflateStream stream)
      throws IOException {
    return stream.container() == FileType.ZIP
        && content.has(stream.headerByteOffset() + ZIP_COMPRESSED_SIZE_OFFSET, "\377\377\377\377");
  }

  private static List<BitExtent> blocksOf(ByteSource content, Range stream) throws IOException {
    RangeSource.requireIn(content, stream);
    BlockScanner scanner = new BlockScanner(content.slice(0, stream.end()), stream.offset());
    List<BitExtent> blocks = new ArrayList<>();
    for (boolean ended = false; !ended && scanner.byteOffset() < stream.end(); ) {
      Block block = scanner.next();
      if (block.isWorthPuffing()) {
        blocks.add(block.extent());
      }
      ended = block.isFinal();
    }
    if (scanner.byteOffset() != stream.end()) {
      throw new CommandException(
          ExitCode.REFUSED,
          "%s: the deflate stream of the extent %s ends early, at byte %s"
              .formatted(content.name(), stream, scanner.byteOffset()));
    }
    return blocks;
  }
}

package org.puffling.block.diff;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.puffling.block.Command;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;
import org.puffling.block.TransferList;
import org.puffling.block.diff.Encoded.Method;
import org.puffling.block.image.BlockMap;
import org.puffling.block.image.Ext4;
import org.puffling.block.image.Image;
import org.puffling.block.order.Transfer;
import org.puffling.bsdiff.Brotli;
import org.puffling.bsdiff.Codec;
import org.puffling.io.ByteSource;
import org.puffling.io.Spool;

/**
 * Makes the three files of an in-place update. Images may be raw or sparse.
 *
 * <pre>{@code
 * new BlockDiff(newImage).from(oldImage).cacheBytes(32 << 20).write(list, newData, patchData);
 * }</pre>
 *
 * <p>All cores are used, and their number does not change the result. Memory goes to an index of
 * about 100 MB at most, 16 bytes for each block, and on each core a diff of up to 64 MiB.
 */
public final class BlockDiff {
  /** BLOCK-DIFF-MARGIN. */
  private static final int MARGIN_BLOCKS = 512;

  private static final int MAX_FILL_BLOCKS = 1024;
  private static final RangeSet FIRST_BLOCK = RangeSet.of(0, 1);

  private final ByteSource newImage;
  private ByteSource oldImage = ByteSource.of("no image", new byte[0]);
  private @Nullable ByteSource oldMap;
  private @Nullable ByteSource newMap;
  private long cacheBlocks = Long.MAX_VALUE;
  private int version = 4;
  private Codec codec = Codec.BZIP2;

  /** A full update to {@code newImage}, unless {@link #from} gives a source. */
  public BlockDiff(ByteSource newImage) {
    this.newImage = newImage;
  }

  /** Makes the update incremental. */
  public BlockDiff from(ByteSource oldImage) {
    this.oldImage = oldImage;
    return this;
  }

  /** The old image's block map. Without one, the files are read from ext4 if that is possible. */
  public BlockDiff oldMap(ByteSource map) {
    oldMap = map;
    return this;
  }

  /** The same for the new image. */
  public BlockDiff newMap(ByteSource map) {
    newMap = map;
    return this;
  }

  /**
   * The most that stashes and overlap copies may take at one time. By default there is no limit.
   */
  public BlockDiff cacheBytes(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("the cache size is " + bytes);
    }
    cacheBlocks = bytes / RangeSet.BLOCK_BYTES;
    return this;
  }

  /** From 1 to 4, which is the default. */
  public BlockDiff listVersion(int version) {
    if (version < 1 || version > 4) {
      throw new IllegalArgumentException("the list version is " + version);
    }
    this.version = version;
    return this;
  }

  /** With any but the default, {@link Codec#BZIP2}, the new data is that of a ".new.dat.br". */
  public BlockDiff codec(Codec codec) {
    this.codec = codec;
    return this;
  }

  /** Writes the package, and leaves the streams open. */
  public void write(OutputStream list, OutputStream newData, OutputStream patchData)
      throws IOException {
    Image from = Image.toDiff(oldImage);
    Image to = Image.toDiff(newImage);
    RangeSet required = version >= 3 ? withMargin(to) : to.careMap();
    // Mounting a file system changes its first block, so that is never read and always written.
    ScannedImage source =
        ScannedImage.of(from.data(), from.careMap().minus(FIRST_BLOCK), files(from, oldMap));
    ScannedImage target =
        ScannedImage.of(to.data(), required.minus(FIRST_BLOCK), files(to, newMap));

    Domains domains = new Domains(source, target);
    List<Transfer> transfers = CacheFitting.transfersOf(domains, version >= 2, cacheBlocks);

    List<Command> commands = new ArrayList<>();
    List<Range> fresh = new ArrayList<>(required.intersect(FIRST_BLOCK).ranges());
    try (Spool patches = new Spool()) {
      Codec patchCodec = version == 4 ? codec : Codec.BZIP2; // Older updaters know only BSDIFF40.
      Encoder encoder =
          new Encoder(from.data(), to.data(), patchCodec, codec != Codec.BZIP2, patches);
      List<Encoded> readers = new ArrayList<>();
      for (Encoded encoded : encoder.encode(transfers)) {
        if (encoded.method() == Method.NEW) {
          fresh.addAll(encoded.transfer().target().ranges());
        } else {
          readers.add(encoded);
        }
      }
      commands.addAll(
          new ListBuilder(version, from.data())
              .build(readers, patches.content("patches"), patchData));
    }

    // What reads nothing comes last, where it cannot force a stash.
    RangeSet newBlocks = RangeSet.of(fresh).sorted();
    Pieces.of(newBlocks, MAX_FILL_BLOCKS).forEach(piece -> commands.add(new Command.New(piece)));
    Pieces.of(domains.zeros(), MAX_FILL_BLOCKS)
        .forEach(piece -> commands.add(new Command.Zero(piece)));
    RangeSet undefined = RangeSet.of(0, to.blockCount()).minus(required);
    if (!undefined.isEmpty()) {
      commands.add(new Command.Erase(undefined));
    }
    new TransferList(version, commands).write(list);
    writeNewData(newBlocks.in(to.data()), newData);
  }

  private void writeNewData(ByteSource blocks, OutputStream out) throws IOException {
    if (codec == Codec.BZIP2) {
      blocks.copyTo(out);
    } else {
      try (OutputStream brotli = Brotli.compress(out, blocks.size())) {
        blocks.copyTo(brotli);
      }
    }
  }

  private static RangeSet withMargin(Image image) {
    List<Range> widened = new ArrayList<>();
    for (Range range : image.careMap().ranges()) {
      int end = (int) Math.min(image.blockCount(), (long) range.end() + MARGIN_BLOCKS);
      widened.add(new Range(Math.max(0, range.start() - MARGIN_BLOCKS), end));
    }
    return RangeSet.of(widened).sorted();
  }

  private static Map<String, RangeSet> files(Image image, @Nullable ByteSource map)
      throws IOException {
    return map != null
        ? BlockMap.read(map, image).files()
        : Ext4.files(image).map(BlockMap::files).orElse(Map.of());
  }
}

package org.puffling.block.diff;

import static org.puffling.io.Digest.SHA_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.puffling.block.RangeSet;
import org.puffling.block.diff.Encoded.Method;
import org.puffling.block.order.Transfer;
import org.puffling.bsdiff.Bsdiff;
import org.puffling.bsdiff.BsdiffFormat;
import org.puffling.bsdiff.Codec;
import org.puffling.bsdiff.SliceDiffer;
import org.puffling.container.Containers;
import org.puffling.container.FileType;
import org.puffling.imgdiff.Imgdiff;
import org.puffling.io.ByteSource;
import org.puffling.io.Parallel;
import org.puffling.io.Spool;

/**
 * Chooses for each transfer between a move, a patch and new data, by their size in the package.
 *
 * @param patches collects the patches, in whatever order they get done
 */
record Encoder(
    ByteSource source, ByteSource target, Codec patchCodec, boolean compressesNew, Spool patches) {
  /** Up to this size both kinds of patch are tried, and new data is weighed whole. */
  private static final int SMALL_BLOCKS = 32;

  /** A patch's line in the list, and the header that the estimate of new data includes. */
  private static final int PATCH_OVERHEAD_BYTES = 110 + 120;

  private static final ByteSource NOTHING = ByteSource.of("nothing", new byte[0]);

  private record Patch(Method method, byte[] bytes) {}

  /** The results in the order given. The largest are started first, so that cores end together. */
  List<Encoded> encode(List<Transfer> transfers) throws IOException {
    List<Integer> bySize =
        IntStream.range(0, transfers.size())
            .boxed()
            .sorted(Comparator.comparingLong(index -> -transfers.get(index).target().size()))
            .toList();
    List<Encoded> done = Parallel.map(bySize, index -> encode(transfers.get(index)));
    List<Encoded> inOrder = new ArrayList<>(done);
    IntStream.range(0, done.size()).forEach(rank -> inOrder.set(bySize.get(rank), done.get(rank)));
    return inOrder;
  }

  private Encoded encode(Transfer transfer) throws IOException {
    Encoded asNew = new Encoded(transfer, Method.NEW, "", "", 0, 0);
    if (transfer.source().isEmpty()) {
      return asNew;
    }
    ByteSource from = transfer.source().in(source);
    ByteSource to = transfer.target().in(target);
    String sourceHash = SHA_1.hexOf(from);
    String targetHash = SHA_1.hexOf(to);
    if (sourceHash.equals(targetHash)) {
      return new Encoded(transfer, Method.MOVE, sourceHash, targetHash, 0, 0);
    }
    Patch patch = smallestPatch(from, to, transfer.target().size() <= SMALL_BLOCKS);
    if (isNewCheaper(transfer.target(), patch.bytes().length + PATCH_OVERHEAD_BYTES)) {
      return asNew;
    }
    synchronized (patches) {
      long offset = patches.size();
      patches.write(patch.bytes());
      return new Encoded(
          transfer, patch.method(), sourceHash, targetHash, offset, patch.bytes().length);
    }
  }

  private Patch smallestPatch(ByteSource from, ByteSource to, boolean isSmall) throws IOException {
    // Imgdiff looks for the streams again, which costs little beside the diff.
    if (!to.has(0, "PK\3\4") && Containers.findBlocks(to, FileType.AUTO).isEmpty()) {
      return bsdiff(from, to, patchCodec);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Imgdiff.diff(from, to, patchCodec, bytes);
    Patch imgdiff = new Patch(Method.IMGDIFF, bytes.toByteArray());
    Patch other = isSmall ? bsdiff(from, to, patchCodec) : imgdiff;
    return other.bytes().length < imgdiff.bytes().length ? other : imgdiff;
  }

  /** New data is compressed as one stream later, so a sample under bzip2 has to stand for it. */
  private boolean isNewCheaper(RangeSet blocks, long patchBytes) throws IOException {
    long plainBytes = blocks.size() * RangeSet.BLOCK_BYTES;
    if (!compressesNew || (blocks.size() > SMALL_BLOCKS && patchBytes < plainBytes / 16)) {
      return plainBytes <= patchBytes;
    }
    int[] all = blocks.blocks().toArray();
    int count = Math.min(all.length, SMALL_BLOCKS);
    RangeSet sample = RangeSet.of(IntStream.range(0, count).map(n -> all[n * all.length / count]));
    long sampleBytes = bsdiff(NOTHING, sample.in(target), Codec.BZIP2).bytes().length;
    return sampleBytes * all.length / count <= patchBytes;
  }

  /** Brotli's last few per cent take most of the time, so only small patches get them. */
  private static Patch bsdiff(ByteSource from, ByteSource to, Codec codec) throws IOException {
    if (to.size() > SMALL_BLOCKS * RangeSet.BLOCK_BYTES) {
      SliceDiffer.requireAble(from, to, codec);
      ByteSource patch = SliceDiffer.diffWhole(from.bytes(0, Integer.MAX_VALUE), to, codec);
      return new Patch(Method.BSDIFF, patch.bytes(0, Integer.MAX_VALUE));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Bsdiff.diff(
        from, to, codec == Codec.BZIP2 ? BsdiffFormat.BSDIFF40 : BsdiffFormat.BSDF2, codec, bytes);
    return new Patch(Method.BSDIFF, bytes.toByteArray());
  }
}

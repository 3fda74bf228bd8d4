package org.puffling.deflate;

import static org.puffling.deflate.DeflateRule.EXTENT_LENGTHS;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.puffling.deflate.Puffer.Bookmark;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/**
 * The puffed form of a file, read at any position without ever being whole. Extents are puffed on
 * demand, a piece at a time, and the pieces used last are kept. A piece that has been dropped is
 * puffed again from its bookmark, so a jump costs one piece however long its extent is.
 */
@Internal
public final class PuffedFile extends ByteSource {
  private final ByteSource file;
  private final Layout layout;
  private final long[] extentEnds;
  private final long cacheBytes;
  private final PuffWriter writer = new PuffWriter();

  /** By offset in the puffed file: each piece reached so far that is not its extent's first. */
  private final NavigableMap<Long, Bookmark> bookmarks = new TreeMap<>();

  /** By offset in the puffed file, the least recently used first. */
  private final Map<Long, byte[]> pieces = new LinkedHashMap<>(16, 0.75f, true);

  private long cachedBytes;

  /** The layout has to be for a file of this one's size. */
  public PuffedFile(ByteSource file, Layout layout, long cacheBytes) {
    super(file.name(), layout.puffedSize());
    this.file = file;
    this.layout = layout;
    this.cacheBytes = cacheBytes;
    extentEnds = layout.extents().stream().mapToLong(PuffExtent::puffByteEnd).toArray();
  }

  @Override
  public synchronized void read(long position, byte[] into, int offset, int length)
      throws IOException {
    Objects.checkFromIndexSize(position, length, size());
    for (int done = 0; done < length; ) {
      done += readSome(position + done, into, offset + done, length - done);
    }
  }

  private int readSome(long position, byte[] into, int offset, int length) throws IOException {
    int found = Arrays.binarySearch(extentEnds, position);
    int index = found >= 0 ? found + 1 : -found - 1; // The first extent that ends later.
    Gap gap = layout.gap(index);
    long inGap = position - layout.gapPuffByteOffset(index);
    if (inGap < gap.byteLength()) {
      int count = (int) Math.min(length, gap.byteLength() - inGap);
      gap.read(file, inGap, into, offset, count);
      return count;
    }

    PuffExtent extent = layout.extents().get(index);
    Long marked = bookmarks.floorKey(position);
    long pieceOffset = Math.max(extent.puffByteOffset(), marked == null ? 0 : marked);
    byte[] piece = piece(extent, pieceOffset);
    if (position >= pieceOffset + piece.length) {
      return 0; // It lies further on. Puffing this piece has left a bookmark for the next.
    }
    int count = (int) Math.min(length, pieceOffset + piece.length - position);
    System.arraycopy(piece, (int) (position - pieceOffset), into, offset, count);
    return count;
  }

  private byte[] piece(PuffExtent extent, long pieceOffset) throws IOException {
    byte[] piece = pieces.get(pieceOffset);
    if (piece == null) {
      piece = puffPiece(extent, pieceOffset);
      for (Iterator<byte[]> oldest = pieces.values().iterator();
          oldest.hasNext() && cachedBytes + piece.length > cacheBytes; ) {
        cachedBytes -= oldest.next().length;
        oldest.remove();
      }
      pieces.put(pieceOffset, piece);
      cachedBytes += piece.length;
    }
    return piece;
  }

  private byte[] puffPiece(PuffExtent extent, long pieceOffset) throws IOException {
    Bookmark from = bookmarks.getOrDefault(pieceOffset, Bookmark.startOf(extent.deflate()));
    Puffer puffer = new Puffer(file, extent.deflate(), from, writer);
    puffer.puffPiece();
    long pieceEnd = pieceOffset + writer.size();
    if (puffer.atEnd() ? pieceEnd != extent.puffByteEnd() : pieceEnd >= extent.puffByteEnd()) {
      throw file.at(extent.deflate().bitOffset() / 8)
          .invalid(
              EXTENT_LENGTHS,
              "the extent here puffs to %s%d bytes, not %d",
              puffer.atEnd() ? "" : "more than ",
              pieceEnd - extent.puffByteOffset(),
              extent.puffByteLength());
    }
    if (!puffer.atEnd()) {
      bookmarks.put(pieceEnd, puffer.bookmark());
    }
    return writer.toByteArray();
  }
}

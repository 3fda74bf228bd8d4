package org.puffling.deflate;

import static org.puffling.deflate.DeflateRule.EXTENT_LENGTHS;
import static org.puffling.deflate.DeflateRule.EXTENT_RANGE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;
import org.puffling.io.Place;

/**
 * Puffs a file, which undoes the Huffman coding of its deflate blocks, and huffs it back bit for
 * bit. Both stream, in well under a megabyte beside the list of extents.
 *
 * <pre>{@code
 * List<BitExtent> deflates = Containers.findExtents(file, FileType.AUTO);
 * List<PuffExtent> extents = Puff.puff(file, deflates, puffedOut);
 * ...
 * Puff.huff(puffed, extents, fileOut);
 * }</pre>
 *
 * <p>A refusal may come after part of the output has been written. Neither method closes it.
 */
public final class Puff {
  private Puff() {}

  /**
   * Writes the puffed form of {@code file}, and returns where each extent went.
   *
   * @param deflates in file order and not overlapping, each made of whole deflate blocks
   */
  public static List<PuffExtent> puff(ByteSource file, List<BitExtent> deflates, OutputStream out)
      throws IOException {
    List<PuffExtent> extents = new ArrayList<>();
    PuffWriter piece = new PuffWriter();
    for (BitExtent deflate : deflates) {
      PuffExtent previous = Layout.lastOf(extents);
      checkInFile(file, previous.deflate().bitEnd(), deflate, extents.size());
      Gap gap = Gap.between(previous.deflate(), deflate);
      gap.puff(file, out);

      Puffer puffer = new Puffer(file, deflate, Puffer.Bookmark.startOf(deflate), piece);
      long puffByteLength = 0;
      while (!puffer.atEnd()) {
        puffer.puffPiece();
        piece.writeTo(out);
        puffByteLength += piece.size();
      }
      extents.add(
          new PuffExtent(deflate, previous.puffByteEnd() + gap.byteLength(), puffByteLength));
    }
    new Gap(Layout.lastOf(extents).deflate().bitEnd(), 8 * file.size()).puff(file, out);
    return extents;
  }

  /** Writes the file that {@link #puff} turned into {@code puffed} and {@code extents}. */
  public static void huff(ByteSource puffed, List<PuffExtent> extents, OutputStream out)
      throws IOException {
    huff(new ByteReader(puffed, EXTENT_LENGTHS), layout(puffed, extents), new BitWriter(out));
  }

  /** Huffs a puffed file as it arrives. {@code places} names its positions. */
  @Internal
  public static void huff(
      InputStream puffed, LongFunction<Place> places, Layout layout, OutputStream out)
      throws IOException {
    huff(new ByteReader(puffed, places, EXTENT_LENGTHS), layout, new BitWriter(out));
  }

  /** Reports the fields of a puffed file. */
  @Internal
  public static void explain(ByteSource puffed, List<PuffExtent> extents, Fields fields)
      throws IOException {
    ByteReader in = new ByteReader(puffed, EXTENT_LENGTHS).explainTo(fields);
    huff(in, layout(puffed, extents), new BitWriter(OutputStream.nullOutputStream()));
  }

  /** Reports the same fields, each at the bytes of the huffed file that hold its bits. */
  @Internal
  public static void explainHuffed(ByteSource puffed, List<PuffExtent> extents, Fields fields)
      throws IOException {
    BitWriter bits = new BitWriter(OutputStream.nullOutputStream());
    HuffedFields moved = new HuffedFields(bits, fields);
    huff(new ByteReader(puffed, EXTENT_LENGTHS).explainTo(moved), layout(puffed, extents), bits);
    moved.finishField();
  }

  private static void huff(ByteReader in, Layout layout, BitWriter bits) throws IOException {
    Huffer huffer = new Huffer(in, bits);
    int index = 0;
    for (PuffExtent extent : layout.extents()) {
      layout.gap(index++).huff(in, bits);
      huffer.huff(extent);
    }
    layout.gap(index).huff(in, bits);
    bits.flush();
  }

  private static Layout layout(ByteSource puffed, List<PuffExtent> extents) throws IOException {
    return new Layout(extents, puffed.size(), puffed.at(puffed.size()));
  }

  private static void checkInFile(ByteSource file, long previousBitEnd, BitExtent next, int index)
      throws IOException {
    Place place = new Place(file.name(), "extent " + (index + 1));
    Layout.checkNext(previousBitEnd, next, place);
    if (next.bitEnd() > 8 * file.size()) {
      throw place.invalid(
          EXTENT_RANGE,
          "the extent ends at bit %d, and the file at %d",
          next.bitEnd(),
          8 * file.size());
    }
  }
}

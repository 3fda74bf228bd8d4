package org.puffling.puffin;

import static org.puffling.puffin.PuffinRule.PUF1_EXTENTS;

import java.util.ArrayList;
import java.util.List;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.Layout;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;
import org.puffling.puffin.proto.StreamInfo;

/** Converts between a list of extents and its form in the header (PUF1-EXTENTS). */
final class StreamInfos {
  private StreamInfos() {}

  static StreamInfo of(List<PuffExtent> extents, long puffedSize) {
    StreamInfo.Builder info = StreamInfo.newBuilder().setPuffLength(puffedSize);
    for (PuffExtent extent : extents) {
      info.addDeflates(message(extent.deflate().bitOffset(), extent.deflate().bitLength()));
      // Puffs lie on whole bytes, and yet the header counts them in bits.
      info.addPuffs(message(8 * extent.puffByteOffset(), 8 * extent.puffByteLength()));
    }
    return info.build();
  }

  static Layout layout(StreamInfo info, Place place) throws InvalidInputException {
    if (info.getDeflatesCount() != info.getPuffsCount()) {
      throw place.invalid(
          PUF1_EXTENTS,
          "there are %d deflates and %d puffs",
          info.getDeflatesCount(),
          info.getPuffsCount());
    }
    List<PuffExtent> extents = new ArrayList<>();
    for (int index = 0; index < info.getDeflatesCount(); index++) {
      var deflate = info.getDeflates(index);
      var puff = info.getPuffs(index);
      extents.add(
          new PuffExtent(
              new BitExtent(deflate.getOffset(), deflate.getLength()),
              bytes(puff.getOffset(), index, place),
              bytes(puff.getLength(), index, place)));
    }
    return new Layout(extents, info.getPuffLength(), place);
  }

  private static org.puffling.puffin.proto.BitExtent message(long offset, long length) {
    return org.puffling.puffin.proto.BitExtent.newBuilder()
        .setOffset(offset)
        .setLength(length)
        .build();
  }

  private static long bytes(long bits, int index, Place place) throws InvalidInputException {
    if (bits % 8 != 0) {
      throw place
          .within("extent " + (index + 1))
          .invalid(
              PUF1_EXTENTS, "%s bits of a puff are not whole bytes", Long.toUnsignedString(bits));
    }
    return bits >>> 3;
  }
}

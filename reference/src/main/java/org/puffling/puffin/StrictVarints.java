package org.puffling.puffin;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.puffling.puffin.proto.PatchHeader;
import org.puffling.puffin.proto.StreamInfo;

/**
 * Holds a header to PUF1-HEADER where the protobuf library does not. The library may end a varint
 * at a tenth byte that has bit 7 set, unless it only skips it. It also cuts tags and lengths to 32
 * bits.
 */
final class StrictVarints {
  /** The numbers of the fields that are messages, for each depth. */
  private static final List<Set<Integer>> MESSAGES =
      List.of(
          Set.of(PatchHeader.SRC_FIELD_NUMBER, PatchHeader.DST_FIELD_NUMBER),
          Set.of(StreamInfo.DEFLATES_FIELD_NUMBER, StreamInfo.PUFFS_FIELD_NUMBER),
          Set.of());

  private StrictVarints() {}

  /** Skips through a header that the library has parsed. */
  static void check(CodedInputStream header) throws IOException {
    skipMessage(header, 0);
  }

  private static void skipMessage(CodedInputStream in, int depth) throws IOException {
    while (!in.isAtEnd()) {
      int tag = read32Bits(in);
      if (WireFormat.getTagWireType(tag) != WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        in.skipField(tag);
      } else if (MESSAGES.get(depth).contains(WireFormat.getTagFieldNumber(tag))) {
        int outerLimit = in.pushLimit(read32Bits(in));
        skipMessage(in, depth + 1);
        in.popLimit(outerLimit);
      } else {
        in.skipRawBytes(read32Bits(in));
      }
    }
  }

  private static int read32Bits(CodedInputStream in) throws IOException {
    long value = in.readRawVarint64();
    if (value >>> 32 != 0) {
      throw new InvalidProtocolBufferException("a tag or a length has more than 32 bits");
    }
    return (int) value;
  }
}

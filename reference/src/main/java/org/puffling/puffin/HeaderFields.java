package org.puffling.puffin;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Message;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.puffin.proto.BitExtent;
import org.puffling.puffin.proto.PatchHeader;
import org.puffling.puffin.proto.StreamInfo;

/** Explains a header that has been parsed, walking it again for the offsets of its fields. */
final class HeaderFields {
  private HeaderFields() {}

  @FunctionalInterface
  private interface Visitor {
    /** {@code encoded} is the whole field, and so a message of its own. */
    void field(int number, long offset, ByteString encoded) throws IOException;
  }

  static void explain(ByteSource header, Fields fields) throws IOException {
    walk(
        ByteString.readFrom(header.stream()),
        (number, offset, encoded) -> {
          PatchHeader only = PatchHeader.parseFrom(encoded);
          if (isSkipped(only)) {
            fields.add(offset, encoded.size(), "unknown field", number);
            return;
          }
          if (only.hasSrc() || only.hasDst()) {
            CodedInputStream in = encoded.newCodedInput();
            in.readTag();
            ByteString info = in.readBytes();
            long infoOffset = offset + encoded.size() - info.size();
            explainStreamInfo(info, fields.part(infoOffset, only.hasSrc() ? "src" : "dst"));
            return;
          }
          int length = encoded.size();
          switch (number) {
            case PatchHeader.VERSION_FIELD_NUMBER ->
                fields.add(offset, length, "version", only.getVersion());
            case PatchHeader.TYPE_FIELD_NUMBER ->
                fields.add(offset, length, "type", only.getTypeValue());
            case PatchHeader.SRC_SHA256_FIELD_NUMBER ->
                fields.add(offset, length, "src_sha256", Seal.hex(only.getSrcSha256()));
            case PatchHeader.DST_SHA256_FIELD_NUMBER ->
                fields.add(offset, length, "dst_sha256", Seal.hex(only.getDstSha256()));
            case PatchHeader.CRC32_FIELD_NUMBER ->
                fields.add(offset, length, "crc32", Integer.toUnsignedLong(only.getCrc32()));
            default -> throw new IllegalStateException("field " + number + " has no name here");
          }
        });
  }

  private static void explainStreamInfo(ByteString info, Fields fields) throws IOException {
    walk(
        info,
        (number, offset, encoded) -> {
          StreamInfo only = StreamInfo.parseFrom(encoded);
          if (isSkipped(only)) {
            fields.add(offset, encoded.size(), "unknown field", number);
          } else if (only.getDeflatesCount() > 0) {
            fields.add(offset, encoded.size(), "deflate", describe(only.getDeflates(0)));
          } else if (only.getPuffsCount() > 0) {
            fields.add(offset, encoded.size(), "puff", describe(only.getPuffs(0)));
          } else {
            fields.add(offset, encoded.size(), "puff_length", only.getPuffLength());
          }
        });
  }

  /** Whether the one field has an unknown number, or a known one with another wire type. */
  private static boolean isSkipped(Message only) {
    return !only.getUnknownFields().asMap().isEmpty();
  }

  private static String describe(BitExtent extent) {
    return extent.getLength() + " bits from bit " + extent.getOffset();
  }

  private static void walk(ByteString message, Visitor visitor) throws IOException {
    CodedInputStream in = message.newCodedInput();
    while (!in.isAtEnd()) {
      int start = in.getTotalBytesRead();
      int tag = in.readTag();
      in.skipField(tag);
      visitor.field(
          WireFormat.getTagFieldNumber(tag),
          start,
          message.substring(start, in.getTotalBytesRead()));
    }
  }
}

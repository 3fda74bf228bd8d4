package org.puffling.puffin;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.puffling.puffin.PuffinRule.PUF1_BODY;
import static org.puffling.puffin.PuffinRule.PUF1_HEADER;
import static org.puffling.puffin.PuffinRule.PUF1_LAYOUT;
import static org.puffling.puffin.PuffinRule.PUF1_TYPE;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.puffling.bsdiff.Bspatch;
import org.puffling.bsdiff.TargetStream;
import org.puffling.deflate.Layout;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Place;
import org.puffling.puffin.proto.PatchHeader;

/**
 * The two parts of a PUF1 patch (PUF1-LAYOUT).
 *
 * @param place of the header, for a refusal
 */
record PatchFile(PatchHeader header, Place place, ByteSource body) {
  static final String MAGIC = "PUF1";
  static final int HEADER_OFFSET = 8;

  /** The two limits of the protobuf library. Only groups, which no writer uses, can nest. */
  private static final int MAX_HEADER_BYTES = Integer.MAX_VALUE;

  private static final int MAX_DEPTH = 100;

  static PatchFile read(ByteSource patch, Fields fields) throws IOException {
    ByteReader in = new ByteReader(patch, PUF1_LAYOUT).explainTo(fields);
    in.magic(MAGIC, PUF1_LAYOUT);
    long headerBytes = in.u32be("header length");
    long leftBytes = patch.size() - HEADER_OFFSET;
    in.require(
        headerBytes <= leftBytes,
        PUF1_LAYOUT,
        "the header length is %d, and only %d bytes follow",
        headerBytes,
        leftBytes);

    Place place = patch.at(HEADER_OFFSET);
    if (headerBytes > MAX_HEADER_BYTES) {
      throw place.unsupported(
          PUF1_HEADER, "%d bytes are past the limit of %d", headerBytes, MAX_HEADER_BYTES);
    }
    ByteSource message = patch.slice(HEADER_OFFSET, headerBytes);
    try {
      PatchHeader header = PatchHeader.parseFrom(open(message));
      StrictVarints.check(open(message));
      return new PatchFile(header, place, patch.from(HEADER_OFFSET + headerBytes));
    } catch (InvalidProtocolBufferException e) {
      if (String.valueOf(e.getMessage()).contains("levels of nesting")) { // Its only mark.
        throw place.unsupported(PUF1_HEADER, "fields nest past the limit of %d levels", MAX_DEPTH);
      }
      throw place.invalid(
          PUF1_HEADER, "the %d bytes of the header are no PatchHeader message", headerBytes);
    }
  }

  private static CodedInputStream open(ByteSource message) {
    CodedInputStream in = CodedInputStream.newInstance(message.stream());
    in.setRecursionLimit(MAX_DEPTH);
    return in;
  }

  static void write(PatchHeader header, ByteSource body, OutputStream out) throws IOException {
    DataOutputStream data = new DataOutputStream(out);
    data.write(MAGIC.getBytes(US_ASCII));
    data.writeInt(header.getSerializedSize());
    header.writeTo(data);
    body.copyTo(data);
  }

  void requireBsdiffBody() throws IOException {
    switch (header.getType()) {
      case BSDIFF -> {}
      case ZUCCHINI -> throw place.unsupported(PUF1_TYPE, "type 1, Zucchini, is not supported");
      case UNRECOGNIZED -> throw place.invalid(PUF1_TYPE, "the type is %d", header.getTypeValue());
    }
  }

  Layout src() throws IOException {
    return StreamInfos.layout(header.getSrc(), place.within("src"));
  }

  Layout dst() throws IOException {
    return StreamInfos.layout(header.getDst(), place.within("dst"));
  }

  /** The puffed target, which has to be of the size that {@code dst} says (PUF1-BODY). */
  TargetStream openBody(ByteSource puffedSource, Layout dst) throws IOException {
    if (!Bspatch.recognizes(body)) {
      throw body.at(0).invalid(PUF1_BODY, "the %d bytes here are no bsdiff patch", body.size());
    }
    TargetStream puffed = Bspatch.open(puffedSource, body);
    if (puffed.targetSize() != dst.puffedSize()) {
      throw body.at(0)
          .invalid(
              PUF1_BODY,
              "the body makes %d bytes, and the header expects %d",
              puffed.targetSize(),
              dst.puffedSize());
    }
    return puffed;
  }
}

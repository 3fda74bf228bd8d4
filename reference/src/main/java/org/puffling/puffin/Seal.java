package org.puffling.puffin;

import static org.puffling.io.Digest.SHA_256;
import static org.puffling.puffin.PuffinRule.PUF1_CRC;
import static org.puffling.puffin.PuffinRule.PUF1_SEAL;
import static org.puffling.puffin.PuffinRule.PUF1_SOURCE_DIGEST;
import static org.puffling.puffin.PuffinRule.PUF1_TARGET_DIGEST;

import com.google.protobuf.ByteString;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Parallel;
import org.puffling.puffin.proto.BitExtent;
import org.puffling.puffin.proto.PatchHeader;
import org.puffling.puffin.proto.StreamInfo;

/**
 * The three header fields that Puffling adds (PUF1-SEAL). With them a patcher can tell a damaged
 * patch from a wrong source before it writes, and vouch for its result afterwards.
 */
final class Seal {
  private static final int DIGEST_BYTES = 32;

  private Seal() {}

  static PatchHeader add(PatchHeader header, ByteSource body, ByteSource source, ByteSource target)
      throws IOException {
    List<byte[]> digests = Parallel.map(List.of(source, target), SHA_256::of);
    PatchHeader withDigests =
        header.toBuilder()
            .setSrcSha256(ByteString.copyFrom(digests.get(0)))
            .setDstSha256(ByteString.copyFrom(digests.get(1)))
            .build();
    return withDigests.toBuilder().setCrc32(crc(withDigests, body)).build();
  }

  static boolean isOn(PatchHeader header) {
    return header.hasSrcSha256() || header.hasDstSha256() || header.hasCrc32();
  }

  static void checkPatch(PatchFile patch) throws IOException {
    PatchHeader header = patch.header();
    int sourceBytes = header.getSrcSha256().size();
    int targetBytes = header.getDstSha256().size();
    if (sourceBytes != DIGEST_BYTES || targetBytes != DIGEST_BYTES || !header.hasCrc32()) {
      throw patch
          .place()
          .invalid(
              PUF1_SEAL,
              "the seal is damaged: it has digests of %d and %d bytes, and %s CRC",
              sourceBytes,
              targetBytes,
              header.hasCrc32() ? "a" : "no");
    }
    int crc = crc(header, patch.body());
    if (crc != header.getCrc32()) {
      throw patch
          .place()
          .invalid(
              PUF1_CRC,
              "the patch is cut short or altered: its CRC-32 is %08x, not %08x",
              crc,
              header.getCrc32());
    }
  }

  static void checkSource(PatchHeader header, ByteSource source) throws IOException {
    byte[] digest = SHA_256.of(source);
    if (!matches(digest, header.getSrcSha256())) {
      throw source
          .at(0)
          .invalid(
              PUF1_SOURCE_DIGEST,
              "this is %s: its SHA-256 is %s, not %s",
              matches(digest, header.getDstSha256())
                  ? "the patch's result, not its source"
                  : "not the patch's source",
              HexFormat.of().formatHex(digest),
              hex(header.getSrcSha256()));
    }
  }

  static void checkTarget(PatchFile patch, byte[] digest) throws IOException {
    if (!matches(digest, patch.header().getDstSha256())) {
      throw patch
          .place()
          .invalid(
              PUF1_TARGET_DIGEST,
              "the result's SHA-256 is %s, not %s",
              HexFormat.of().formatHex(digest),
              hex(patch.header().getDstSha256()));
    }
  }

  static String hex(ByteString digest) {
    return HexFormat.of().formatHex(digest.toByteArray());
  }

  private static boolean matches(byte[] digest, ByteString stated) {
    return Arrays.equals(digest, stated.toByteArray());
  }

  /** PUF1-CRC. It is over the header's values, since one message can be encoded in many ways. */
  private static int crc(PatchHeader header, ByteSource body) throws IOException {
    CRC32 crc = new CRC32();
    DataOutputStream out =
        new DataOutputStream(new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
    out.writeLong(header.getVersion());
    for (StreamInfo info : List.of(header.getSrc(), header.getDst())) {
      for (List<BitExtent> extents : List.of(info.getDeflatesList(), info.getPuffsList())) {
        for (BitExtent extent : extents) {
          out.writeLong(extent.getOffset());
          out.writeLong(extent.getLength());
        }
      }
      out.writeLong(info.getPuffLength());
    }
    header.getSrcSha256().writeTo(out);
    header.getDstSha256().writeTo(out);
    body.copyTo(out);
    return (int) crc.getValue();
  }
}

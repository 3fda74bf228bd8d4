package org.puffling.puffin;

import static org.puffling.io.Digest.SHA_256;
import static org.puffling.puffin.PuffinRule.PUF1_BODY;
import static org.puffling.puffin.PuffinRule.PUF1_SOURCE_SIZE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import org.puffling.bsdiff.Bspatch;
import org.puffling.bsdiff.TargetStream;
import org.puffling.deflate.Layout;
import org.puffling.deflate.Puff;
import org.puffling.deflate.PuffedFile;
import org.puffling.io.ByteSource;
import org.puffling.io.ReadAhead;

/** Applies a patch on the fly: it puffs the source as the body asks, and huffs as it writes. */
record Patcher(ByteSource source, PatchFile patch) {
  private static final long CACHE_BYTES = 16 << 20;

  void apply(OutputStream out) throws IOException {
    patch.requireBsdiffBody();
    boolean isSealed = Seal.isOn(patch.header());
    if (isSealed) {
      Seal.checkPatch(patch);
    }
    Layout src = StreamInfos.layout(patch.header().getSrc(), patch.place().within("src"));
    Layout dst = StreamInfos.layout(patch.header().getDst(), patch.place().within("dst"));
    checkSourceSize(src.fileSize(), isSealed);

    try (InputStream puffed = new ReadAhead(openBody(src, dst))) {
      if (isSealed) {
        Seal.checkSource(patch.header(), source);
        DigestOutputStream target = new DigestOutputStream(out, SHA_256.start());
        huff(puffed, dst, target);
        Seal.checkTarget(patch, target.getMessageDigest().digest());
      } else {
        huff(puffed, dst, out);
      }
    }
  }

  private void checkSourceSize(long expected, boolean isSealed) throws IOException {
    if (source.size() != expected) {
      if (isSealed) {
        Seal.checkSource(patch.header(), source); // It can say more.
      }
      throw source
          .at(source.size())
          .invalid(
              PUF1_SOURCE_SIZE,
              "this is not the patch's source: it has %d bytes, not %d",
              source.size(),
              expected);
    }
  }

  private TargetStream openBody(Layout src, Layout dst) throws IOException {
    ByteSource body = patch.body();
    if (!Bspatch.recognizes(body)) {
      throw body.at(0).invalid(PUF1_BODY, "the %d bytes here are no bsdiff patch", body.size());
    }
    TargetStream puffed = Bspatch.open(new PuffedFile(source, src, CACHE_BYTES), body);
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

  private void huff(InputStream puffed, Layout dst, OutputStream out) throws IOException {
    Puff.huff(
        puffed, offset -> patch.body().at(0).within("byte " + offset + " of its result"), dst, out);
    puffed.transferTo(OutputStream.nullOutputStream()); // Lets the body check how its streams end.
  }
}

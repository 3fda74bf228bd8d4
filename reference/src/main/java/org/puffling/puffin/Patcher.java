package org.puffling.puffin;

import static org.puffling.io.Digest.SHA_256;
import static org.puffling.puffin.PuffinRule.PUF1_SOURCE_SIZE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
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
    Layout src = patch.src();
    Layout dst = patch.dst();
    checkSourceSize(src.fileSize(), isSealed);

    ByteSource puffedSource = new PuffedFile(source, src, CACHE_BYTES);
    try (InputStream puffed = new ReadAhead(patch.openBody(puffedSource, dst))) {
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

  private void huff(InputStream puffed, Layout dst, OutputStream out) throws IOException {
    Puff.huff(
        puffed, offset -> patch.body().at(0).within("byte " + offset + " of its result"), dst, out);
    puffed.transferTo(OutputStream.nullOutputStream()); // Lets the body check how its streams end.
  }
}

package org.puffling.block;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.block.BlockRule.APPLY_PATCH;
import static org.puffling.block.BlockRule.LIST_TEXT;

import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import org.puffling.bsdiff.Bspatch;
import org.puffling.imgdiff.Imgpatch;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.Mishap;
import org.puffling.io.Place;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;

/** The three files of an update. */
record UpdateData(ByteSource list, ByteSource newData, ByteSource patchData) {
  /** Tells this update from every other (APPLY-RESUME). */
  String identity() throws IOException {
    return String.join(" ", listHash(), Digest.SHA_1.hexOf(newData), Digest.SHA_1.hexOf(patchData));
  }

  /** Of the words alone, so that a list is still known after an editor has saved it again. */
  private String listHash() throws IOException {
    MessageDigest digest = Digest.SHA_1.start();
    TextFile text = TextFile.open(list, LIST_TEXT);
    for (TextLine line = text.nextLine(); line != null; line = text.nextLine()) {
      String plain = String.join(" ", line.words()).toLowerCase(Locale.ROOT) + "\n";
      digest.update(plain.getBytes(UTF_8));
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Writes all that {@code step} makes of {@code buffer}, unless it makes zeros. */
  void produce(Step step, Mosaic buffer, NewData fresh, OutputStream out) throws IOException {
    ByteSource source = buffer.data(step.sourceBlocks(), step.place());
    if (step.command() instanceof Command.New) {
      fresh.copy(step, out);
    } else if (!(step.command() instanceof Command.Patch patch)) {
      source.copyTo(out);
    } else if (patch.isImgdiff()) {
      Imgpatch.apply(source, patchOf(patch, step.place()), out);
    } else {
      Bspatch.apply(source, patchOf(patch, step.place()), out);
    }
  }

  /** A command's slice of the patch data. A refusal of it names the command's line too. */
  ByteSource patchOf(Command.Patch command, Place line) throws IOException {
    long start = command.byteOffset();
    if (command.byteLength() > patchData.size() - start) {
      throw line.invalid(
          APPLY_PATCH,
          "%d bytes at %d are not within the %d of %s%s",
          command.byteLength(),
          start,
          patchData.size(),
          patchData.name(),
          Mishap.note(patchData));
    }
    ByteSource patch =
        new ByteSource(patchData.name(), command.byteLength()) {
          @Override
          public void read(long position, byte[] into, int offset, int length) throws IOException {
            patchData.read(start + position, into, offset, length);
          }

          @Override
          public Place at(long position) {
            return line.within("byte " + (start + position) + " of " + name());
          }
        };
    if (!(command.isImgdiff() ? Imgpatch.recognizes(patch) : Bspatch.recognizes(patch))) {
      throw patch
          .at(0)
          .invalid(
              APPLY_PATCH,
              "no %s patch begins here%s",
              command.isImgdiff() ? "imgdiff" : "bsdiff",
              Mishap.note(patchData));
    }
    return patch;
  }
}

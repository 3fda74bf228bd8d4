package org.puffling.ota;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.puffling.ota.OtaRule.SIGN_END;
import static org.puffling.ota.OtaRule.SIGN_FOOTER;

import java.io.IOException;
import java.util.HexFormat;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;

/**
 * The parts of a zip with a whole-file signature.
 *
 * @param signed the bytes that the signature covers: all that precede the comment's length
 * @param block the PKCS#7 block in the comment
 */
@Internal
public record SignedZip(ByteSource signed, ByteSource block) {
  private static final String TEXT = "signed by SignApk\0";
  private static final int FOOTER_BYTES = 6;
  private static final int LENGTH_BYTES = 2;
  private static final int MARK = 0xFFFF;

  /** Whether {@code zip} ends in a footer that leads to an end record. */
  public static boolean recognizes(ByteSource zip) throws IOException {
    if (zip.size() <= Zip.END_BYTES + FOOTER_BYTES) {
      return false;
    }
    ByteReader in = new ByteReader(zip.from(zip.size() - 4), SIGN_FOOTER);
    int mark = in.u16le("mark");
    int commentBytes = in.u16le("comment size");
    long endOffset = zip.size() - commentBytes - Zip.END_BYTES;
    // In an unsigned zip, the mark's place holds the upper half of the directory's offset.
    return mark == MARK && commentBytes > 0 && endOffset >= 0 && zip.has(endOffset, Zip.END_MAGIC);
  }

  /** Finds the parts by the footer. No key is involved, so this proves nothing yet. */
  public static SignedZip read(ByteSource zip) throws IOException {
    return read(zip, Fields.NONE);
  }

  private static SignedZip read(ByteSource zip, Fields fields) throws IOException {
    long footerOffset = Math.max(0, zip.size() - FOOTER_BYTES);
    ByteReader in =
        new ByteReader(zip.from(footerOffset), SIGN_FOOTER)
            .explainTo(fields.part(footerOffset, "footer"));
    int start = in.u16le("signature start");
    int mark = in.u16le("mark");
    in.require(mark == MARK, SIGN_FOOTER, "not signed: the mark is 0x%04X, not 0xFFFF", mark);
    int commentBytes = in.u16le("comment size");
    if (start <= FOOTER_BYTES || start > commentBytes) {
      throw zip.at(footerOffset)
          .invalid(SIGN_FOOTER, "the signature start is %d, not 7 to %d", start, commentBytes);
    }
    long endOffset = zip.size() - commentBytes - Zip.END_BYTES;
    in.require(
        endOffset >= 0 && zip.has(endOffset, Zip.END_MAGIC),
        SIGN_END,
        "no end record stands before a comment of %d bytes",
        commentBytes);
    requireOneEndMagic(zip, endOffset, zip.bytes(endOffset, Zip.END_BYTES + commentBytes));
    return new SignedZip(
        zip.slice(0, endOffset + Zip.END_BYTES - LENGTH_BYTES),
        zip.slice(zip.size() - start, start - FOOTER_BYTES));
  }

  /** The first signer's signature value, which is all that recovery takes from the block. */
  public ByteSource value() throws IOException {
    return SignatureBlock.valueOf(block);
  }

  /** Lists the footer, and the parts to which it leads. */
  public static void explain(ByteSource zip, Fields fields) throws IOException {
    SignedZip parts = read(zip, Fields.NONE);
    long lengthOffset = parts.signed.size();
    long textOffset = lengthOffset + LENGTH_BYTES;
    long blockOffset = zip.size() - FOOTER_BYTES - parts.block.size();
    int textBytes = (int) (blockOffset - textOffset);
    fields.add(0, lengthOffset, "signed bytes", lengthOffset);
    new ByteReader(zip.from(lengthOffset), SIGN_END)
        .explainTo(fields.part(lengthOffset, "end record"))
        .u16le("comment length");
    String text = new String(zip.bytes(textOffset, textBytes), ISO_8859_1);
    fields.add(textOffset, textBytes, "comment text", text.replace("\0", ""));
    ByteSource value = parts.value();
    String start = HexFormat.of().formatHex(value.bytes(0, 8));
    String summary = "a signature value of " + value.size() + " bytes, from " + start;
    fields.add(blockOffset, parts.block.size(), "PKCS#7 block", summary);
    read(zip, fields); // Once more, so that the footer is reported last, where it stands.
  }

  /** The bytes that a new signature of {@code zip} covers. An earlier signature is left out. */
  public static ByteSource toBeSigned(ByteSource zip) throws IOException {
    long lengthOffset = Directory.find(zip).endOffset() + Zip.END_BYTES - LENGTH_BYTES;
    long commentBytes = zip.size() - lengthOffset - LENGTH_BYTES;
    if (commentBytes > 0 && !(recognizes(zip) && read(zip).signed.size() == lengthOffset)) {
      throw zip.at(lengthOffset + LENGTH_BYTES)
          .invalid(
              SIGN_END,
              "a comment of %d bytes stands where the signature goes; 'ota adjust' removes it",
              commentBytes);
    }
    return zip.slice(0, lengthOffset);
  }

  /** What follows the signed bytes in the file: the comment's length, and the comment. */
  public byte[] trailer() throws IOException {
    long start = block.size() + FOOTER_BYTES;
    long commentBytes = TEXT.length() + start;
    if (commentBytes > Zip.MAX_U16) {
      throw signed
          .at(signed.size())
          .invalid(SIGN_FOOTER, "the signature needs %d bytes, of 65535 at most", commentBytes);
    }
    RecordBuilder comment = new RecordBuilder().u16(commentBytes).text(TEXT);
    comment.bytes(block.bytes(0, Zip.MAX_U16)).u16(start).u16(MARK).u16(commentBytes);
    byte[] trailer = comment.toBytes();
    long endOffset = signed.size() + LENGTH_BYTES - Zip.END_BYTES;
    RecordBuilder end =
        new RecordBuilder().bytes(signed.bytes(endOffset, Zip.END_BYTES)).bytes(trailer);
    requireOneEndMagic(signed, endOffset, end.toBytes());
    return trailer;
  }

  /** A zip reader would take a later end record, which no signature covers, for the true one. */
  private static void requireOneEndMagic(ByteSource zip, long endOffset, byte[] end)
      throws IOException {
    int second = new String(end, ISO_8859_1).indexOf(Zip.END_MAGIC, Zip.MAGIC_BYTES);
    if (second >= 0) {
      throw zip.at(endOffset + second)
          .invalid(SIGN_END, "the signed zip has the end record's magic a second time");
    }
  }
}

package org.puffling.ota;

import static org.puffling.ota.OtaRule.SIGN_BLOCK;

import java.io.IOException;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;

/**
 * Walks a PKCS#7 block as recovery does (SIGN-BLOCK). A real parser would refuse damage in the
 * parts that recovery steps over, and would follow forms that recovery cannot.
 */
final class SignatureBlock {
  private static final int OCTET_STRING = 0x04;
  private static final int SEQUENCE = 0x30;
  private static final int SET = 0x31;
  private static final int CONTEXT = 0xA0;
  private static final int CLASS_AND_FORM = 0xE0;
  private static final int WITHOUT_CLASS_BIT = 0x7F;

  private ByteSource rest;

  private SignatureBlock(ByteSource block) {
    rest = block;
  }

  /** The signature value of the first signer. */
  static ByteSource valueOf(ByteSource block) throws IOException {
    SignatureBlock in = new SignatureBlock(block);
    in.enter(WITHOUT_CLASS_BIT, SEQUENCE, "content info");
    in.take("content type");
    in.enter(CLASS_AND_FORM, CONTEXT, "content");
    in.enter(WITHOUT_CLASS_BIT, SEQUENCE, "signed data");
    in.take("version");
    in.take("digest algorithms");
    in.take("inner content info");
    while ((in.tag("signer infos") & CLASS_AND_FORM) == CONTEXT) {
      in.take("certificates or revocations");
    }
    in.enter(WITHOUT_CLASS_BIT, SET, "signer infos");
    in.enter(WITHOUT_CLASS_BIT, SEQUENCE, "signer info");
    in.take("signer version");
    in.take("issuer and serial");
    in.take("digest algorithm");
    in.take("signature algorithm"); // Signed attributes stand here, and so fail the next step.
    in.enter(0xFF, OCTET_STRING, "signature value");
    return in.rest;
  }

  private int tag(String field) throws IOException {
    return new ByteReader(rest, SIGN_BLOCK).u8(field);
  }

  private void enter(int mask, int wanted, String field) throws IOException {
    int tag = tag(field);
    if ((tag & mask) != wanted) {
      throw rest.at(0).invalid(SIGN_BLOCK, "the %s has tag 0x%02X, not 0x%02X", field, tag, wanted);
    }
    rest = take(field);
  }

  /** Steps over an element, and returns its content. */
  private ByteSource take(String field) throws IOException {
    ByteReader in = new ByteReader(rest, SIGN_BLOCK);
    in.u8(field);
    long length = in.u8(field);
    if (length >= 0x80) {
      long lengthBytes = length - 0x80;
      in.require(lengthBytes < 8, SIGN_BLOCK, "the %s has %d length bytes", field, lengthBytes);
      length = 0;
      for (int i = 0; i < lengthBytes; i++) {
        length = length << 8 | in.nextByte(field);
      }
    }
    long left = rest.size() - in.position();
    in.require(
        length <= left, SIGN_BLOCK, "the %s has %d bytes, but %d remain", field, length, left);
    ByteSource content = rest.slice(in.position(), length);
    rest = rest.from(in.position() + length);
    return content;
  }
}

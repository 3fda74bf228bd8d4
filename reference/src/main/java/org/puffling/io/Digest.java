package org.puffling.io;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The digests that the formats use. Every Java runtime has them. */
@Internal
public enum Digest {
  MD5,
  SHA_1,
  SHA_256;

  /** A new computation, for data that comes in parts. */
  public MessageDigest start() {
    try {
      return MessageDigest.getInstance(toString());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  public byte[] of(ByteSource source) throws IOException {
    MessageDigest digest = start();
    source.copyTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return digest.digest();
  }

  /** The digest in lower-case hex. */
  public String hexOf(ByteSource source) throws IOException {
    return HexFormat.of().formatHex(of(source));
  }

  /** The standard name, such as "SHA-256". */
  @Override
  public String toString() {
    return name().replace('_', '-');
  }
}

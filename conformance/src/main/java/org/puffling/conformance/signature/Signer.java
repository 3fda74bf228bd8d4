package org.puffling.conformance.signature;

import static org.puffling.conformance.signature.SignatureRule.SIGN_KEY_FILE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.IssuerAndSerialNumber;
import org.bouncycastle.asn1.cms.SignedData;
import org.bouncycastle.asn1.cms.SignerIdentifier;
import org.bouncycastle.asn1.cms.SignerInfo;
import org.bouncycastle.asn1.x509.Certificate;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.Place;
import org.puffling.ota.SignedZip;

/** Signs zips so that recovery accepts them. With RSA, the same input gives the same bytes. */
@Internal
public final class Signer {
  private final PrivateKey privateKey;
  private final RecoveryKey key;

  private Signer(PrivateKey privateKey, RecoveryKey key) {
    this.privateKey = privateKey;
    this.key = key;
  }

  /** Signs with the key of one file, under the certificate of the other that belongs to it. */
  public static Signer read(Path key, Path certificates) throws IOException {
    PrivateKey privateKey = Keys.readPrivateKey(key);
    for (X509Certificate certificate : Keys.readCertificates(certificates)) {
      RecoveryKey candidate = RecoveryKey.of(certificate);
      if (belongTogether(privateKey, candidate)) {
        return new Signer(privateKey, candidate);
      }
    }
    throw new Place(key.toString(), "byte 0")
        .invalid(SIGN_KEY_FILE, "the key does not belong to any certificate in %s", certificates);
  }

  private static boolean belongTogether(PrivateKey privateKey, RecoveryKey key) throws IOException {
    byte[] hash = key.digest().start().digest();
    try {
      return key.accepts(key.sign(privateKey, hash), hash);
    } catch (GeneralSecurityException otherKind) {
      return false;
    }
  }

  /** Writes {@code zip} with a signature, which replaces any earlier one. */
  public void sign(ByteSource zip, OutputStream out) throws IOException {
    ByteSource signed = SignedZip.toBeSigned(zip);
    MessageDigest digest = key.digest().start();
    signed.copyTo(new DigestOutputStream(out, digest));
    try {
      byte[] block = block(key.sign(privateKey, digest.digest()));
      out.write(new SignedZip(signed, ByteSource.of("signature", block)).trailer());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("the key has signed before", e);
    }
  }

  private byte[] block(byte[] value) throws GeneralSecurityException, IOException {
    Certificate certificate = Certificate.getInstance(key.certificate().getEncoded());
    SignerInfo signer =
        new SignerInfo(
            new SignerIdentifier(new IssuerAndSerialNumber(certificate)),
            key.digestAlgorithm(),
            (ASN1Set) null, // Recovery cannot step over signed attributes.
            key.signatureAlgorithm(),
            new DEROctetString(value),
            (ASN1Set) null);
    SignedData data =
        new SignedData(
            new DERSet(key.digestAlgorithm()),
            new ContentInfo(CMSObjectIdentifiers.data, null),
            new DERSet(certificate),
            null,
            new DERSet(signer));
    return new ContentInfo(CMSObjectIdentifiers.signedData, data).getEncoded(ASN1Encoding.DER);
  }
}

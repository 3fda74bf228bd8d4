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
import java.util.List;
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

  /** Refuses a certificate that recovery would, and a key that does not belong to it. */
  public Signer(PrivateKey privateKey, X509Certificate certificate) throws IOException {
    this(privateKey, "the private key", List.of(certificate), "the certificate");
  }

  private Signer(
      PrivateKey privateKey, String keyName, List<X509Certificate> choice, String choiceName)
      throws IOException {
    this.privateKey = privateKey;
    for (X509Certificate certificate : choice) {
      RecoveryKey candidate = RecoveryKey.of(certificate);
      if (belongTogether(privateKey, candidate)) {
        this.key = candidate;
        return;
      }
    }
    throw new Place(keyName, "byte 0")
        .invalid(SIGN_KEY_FILE, "the key does not belong to %s", choiceName);
  }

  /** Signs with the key of one file, under the certificate of the other that belongs to it. */
  public static Signer read(Path key, Path certificates) throws IOException {
    return new Signer(
        Keys.readPrivateKey(key),
        key.toString(),
        Keys.readCertificates(certificates),
        "any certificate in " + certificates);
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

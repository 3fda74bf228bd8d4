package org.puffling.conformance.signature;

import static org.puffling.conformance.signature.SignatureRule.SIGN_CERTIFICATE;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.util.Set;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.oiw.OIWObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.DigestInfo;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.puffling.io.Digest;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;

/** A key that recovery accepts, with the one digest that it will try (SIGN-CERTIFICATE). */
record RecoveryKey(X509Certificate certificate, Digest digest) {
  private static final Set<String> SHA_1_ALGORITHMS =
      Set.of("1.2.840.113549.1.1.4", "1.2.840.113549.1.1.5", "1.3.14.3.2.3", "1.3.14.3.2.29");
  private static final Set<String> SHA_256_ALGORITHMS =
      Set.of("1.2.840.113549.1.1.11", "1.2.840.10045.4.3.2");
  private static final Set<Integer> RSA_BITS = Set.of(2048, 4096);
  private static final Set<BigInteger> RSA_EXPONENTS =
      Set.of(BigInteger.valueOf(3), BigInteger.valueOf(65537));

  /** For a certificate whose file is not known. */
  static RecoveryKey of(X509Certificate certificate) throws InvalidInputException {
    return of(certificate, new Place("the certificate", "byte 0"));
  }

  static RecoveryKey of(X509Certificate certificate, Place place) throws InvalidInputException {
    boolean sha1 = SHA_1_ALGORITHMS.contains(certificate.getSigAlgOID());
    if (!sha1 && !SHA_256_ALGORITHMS.contains(certificate.getSigAlgOID())) {
      throw place.invalid(
          SIGN_CERTIFICATE,
          "recovery takes no certificate that is signed with %s; use SHA-256",
          certificate.getSigAlgName());
    }
    PublicKey key = certificate.getPublicKey();
    if (key instanceof RSAPublicKey rsa && key.getAlgorithm().equals("RSA")) {
      int bits = rsa.getModulus().bitLength();
      if (!RSA_BITS.contains(bits) || !RSA_EXPONENTS.contains(rsa.getPublicExponent())) {
        throw place.invalid(
            SIGN_CERTIFICATE,
            "the RSA key has %d bits and exponent %d; recovery takes 2048 or 4096, and 3 or 65537",
            bits,
            rsa.getPublicExponent());
      }
    } else if (!(key instanceof ECPublicKey)) {
      throw place.invalid(
          SIGN_CERTIFICATE, "the key is %s; recovery takes RSA and EC", key.getAlgorithm());
    } else if (sha1 || !isOnP256(key)) {
      throw place.invalid(
          SIGN_CERTIFICATE, "recovery takes an EC key only on the curve P-256 and with SHA-256");
    }
    return new RecoveryKey(certificate, sha1 ? Digest.SHA_1 : Digest.SHA_256);
  }

  private static boolean isOnP256(PublicKey key) {
    return SECObjectIdentifiers.secp256r1.equals(
        SubjectPublicKeyInfo.getInstance(key.getEncoded()).getAlgorithm().getParameters());
  }

  AlgorithmIdentifier digestAlgorithm() {
    return new AlgorithmIdentifier(
        digest == Digest.SHA_1 ? OIWObjectIdentifiers.idSHA1 : NISTObjectIdentifiers.id_sha256,
        DERNull.INSTANCE);
  }

  AlgorithmIdentifier signatureAlgorithm() {
    return isRsa()
        ? new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE)
        : new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
  }

  /** The signature value for {@code hash}, which was computed with {@link #digest}. */
  byte[] sign(PrivateKey key, byte[] hash) throws GeneralSecurityException, IOException {
    Signature signature = rawSignature();
    signature.initSign(key);
    signature.update(message(hash));
    return signature.sign();
  }

  /** SIGN-VALUE. */
  boolean accepts(byte[] value, byte[] hash) throws IOException {
    PublicKey key = certificate.getPublicKey();
    if (key instanceof RSAPublicKey rsa && value.length != rsa.getModulus().bitLength() / 8) {
      return false;
    }
    try {
      Signature signature = rawSignature();
      signature.initVerify(key);
      signature.update(message(hash));
      return signature.verify(value);
    } catch (SignatureException | InvalidKeyException malformed) {
      return false;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private boolean isRsa() {
    return certificate.getPublicKey() instanceof RSAPublicKey;
  }

  /** Takes a finished hash, so that one pass over the file serves any number of keys. */
  private Signature rawSignature() throws GeneralSecurityException {
    return Signature.getInstance(isRsa() ? "NONEwithRSA" : "NONEwithECDSA");
  }

  private byte[] message(byte[] hash) throws IOException {
    return isRsa() ? new DigestInfo(digestAlgorithm(), hash).getEncoded() : hash;
  }
}

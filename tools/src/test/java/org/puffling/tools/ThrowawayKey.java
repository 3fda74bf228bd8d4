package org.puffling.tools;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A new key, and a certificate that it has signed itself. */
record ThrowawayKey(KeyPair pair, X509CertificateHolder certificate) {
  static ThrowawayKey of(String algorithm, String organisation) throws Exception {
    boolean isRsa = algorithm.endsWith("RSA");
    KeyPairGenerator generator = KeyPairGenerator.getInstance(isRsa ? "RSA" : "EC");
    generator.initialize(isRsa ? 2048 : 256);
    KeyPair pair = generator.generateKeyPair();
    X500Name who = new X500Name("O=" + organisation);
    Date when = Date.from(Instant.EPOCH);
    return new ThrowawayKey(
        pair,
        new JcaX509v3CertificateBuilder(who, BigInteger.ONE, when, when, who, pair.getPublic())
            .build(new JcaContentSignerBuilder(algorithm).build(pair.getPrivate())));
  }

  /** ECDSA is quick to make, and no two of its signatures are alike. */
  static ThrowawayKey ecdsa() throws Exception {
    return of("SHA256withECDSA", "test");
  }

  /** Writes key.pk8 and cert.pem. */
  void writeInto(Path folder) throws IOException {
    Files.write(folder.resolve("key.pk8"), pair.getPrivate().getEncoded());
    Files.writeString(folder.resolve("cert.pem"), certificatePem());
  }

  String keyPem() {
    return pem("PRIVATE KEY", pair.getPrivate().getEncoded());
  }

  String certificatePem() throws IOException {
    return pem("CERTIFICATE", certificate.getEncoded());
  }

  private static String pem(String label, byte[] der) {
    String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n";
  }
}

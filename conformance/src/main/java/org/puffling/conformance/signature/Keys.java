package org.puffling.conformance.signature;

import static org.puffling.conformance.signature.SignatureRule.SIGN_KEY_FILE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.io.Internal;
import org.puffling.io.Place;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;

/** Reads certificates and private keys, as DER or as PEM (SIGN-KEY-FILE). */
@Internal
public final class Keys {
  private static final int MAX_DER_BYTES = 1 << 20;
  private static final String CONVERT = "'openssl pkcs8 -topk8 -nocrypt' converts it";

  private Keys() {}

  /** One DER object of a file, and where it begins. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Item(Place place, byte[] der) {}

  /** One certificate or more. Like recovery, this refuses them all if one is of no use. */
  public static List<X509Certificate> readCertificates(Path path) throws IOException {
    List<X509Certificate> certificates = new ArrayList<>();
    for (Item item : read(path, "CERTIFICATE")) {
      try {
        X509Certificate certificate =
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(item.der));
        certificates.add(RecoveryKey.of(certificate, item.place).certificate());
      } catch (CertificateException | StackOverflowError e) { // The JDK recurses into any nesting.
        throw item.place.invalid(SIGN_KEY_FILE, "this is no X.509 certificate, or a damaged one");
      }
    }
    return certificates;
  }

  /** The first private key of the file, which is PKCS#8 without a password. */
  public static PrivateKey readPrivateKey(Path path) throws IOException {
    Item item = read(path, "PRIVATE KEY").get(0);
    for (String algorithm : List.of("RSA", "EC")) {
      try {
        return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(item.der));
      } catch (GeneralSecurityException e) {
        // It may be of the other kind.
      }
    }
    throw item.place.invalid(
        SIGN_KEY_FILE,
        "this is no RSA or EC private key in PKCS#8 without a password; if it is a key, %s",
        CONVERT);
  }

  private static List<Item> read(Path path, String label) throws IOException {
    try (FileSource file = FileSource.open(path)) {
      byte[] start = file.bytes(0, 3);
      // A sequence with a long length, or a short one that begins with an integer. Neither is text.
      if (start.length == 3 && start[0] == 0x30 && (start[1] < 0 || start[2] == 0x02)) {
        if (file.size() > MAX_DER_BYTES) {
          throw file.at(0)
              .unsupported(
                  SIGN_KEY_FILE, "%d bytes are past the limit of %d", file.size(), MAX_DER_BYTES);
        }
        return List.of(new Item(file.at(0), file.bytes(0, MAX_DER_BYTES)));
      }
      return readPem(file, label);
    }
  }

  private static List<Item> readPem(ByteSource file, String label) throws IOException {
    List<Item> items = new ArrayList<>();
    StringBuilder base64 = new StringBuilder();
    TextLine begin = null;
    TextFile pem = TextFile.open(file, SIGN_KEY_FILE);
    for (TextLine line = pem.nextLine(); line != null; line = pem.nextLine()) {
      // Files that were joined have their byte-order marks inside, and may lack a line end.
      String text = line.text();
      if (begin != null && text.contains("-----END " + label + "-----")) {
        items.add(decode(begin, base64.toString()));
        begin = null;
      }
      if (begin != null) {
        base64.append(text.replaceAll("\\h", ""));
      } else if (text.endsWith("-----BEGIN " + label + "-----")) {
        begin = line;
        base64.setLength(0);
      } else if (text.contains("-----BEGIN " + label + "-----") && text.contains("-----END ")) {
        throw line.place()
            .invalid(SIGN_KEY_FILE, "BEGIN and END are on one line: the line ends have been lost");
      } else if (text.matches("-----BEGIN (RSA|EC|ENCRYPTED) " + label + "-----")) {
        throw line.place()
            .unsupported(SIGN_KEY_FILE, "the key is not PKCS#8 without a password; %s", CONVERT);
      }
    }
    if (begin != null) {
      throw begin.place().invalid(SIGN_KEY_FILE, "no line '-----END %s-----' follows", label);
    }
    if (items.isEmpty()) {
      throw file.at(0).invalid(SIGN_KEY_FILE, "there is no line '-----BEGIN %s-----'", label);
    }
    return items;
  }

  private static Item decode(TextLine begin, String base64) throws IOException {
    try {
      return new Item(begin.place(), Base64.getDecoder().decode(base64));
    } catch (IllegalArgumentException e) {
      throw begin.place().invalid(SIGN_KEY_FILE, "the lines that follow are not Base64");
    }
  }
}

package org.puffling.conformance.signature;

import static org.puffling.conformance.signature.SignatureRule.SIGN_VALUE;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.Internal;
import org.puffling.ota.SignedZip;

/** Checks a whole-file signature as recovery does, in constant memory. */
@Internal
public final class Verifier {
  private final List<X509Certificate> trusted;

  public Verifier(List<X509Certificate> trusted) {
    this.trusted = List.copyOf(trusted);
  }

  /** Returns the first trusted certificate whose key signed {@code zip}, or refuses the zip. */
  public X509Certificate verify(ByteSource zip) throws IOException {
    SignedZip parts = SignedZip.read(zip);
    ByteSource value = parts.value();
    byte[] valueBytes = value.bytes(0, (int) value.size());
    Map<Digest, byte[]> hashes = new EnumMap<>(Digest.class);
    for (X509Certificate certificate : trusted) {
      RecoveryKey key = RecoveryKey.of(certificate);
      byte[] hash = hashes.get(key.digest());
      if (hash == null) {
        hash = key.digest().of(parts.signed());
        hashes.put(key.digest(), hash);
      }
      if (key.accepts(valueBytes, hash)) {
        return certificate;
      }
    }
    throw value
        .at(0)
        .invalid(
            SIGN_VALUE,
            "the signature fits no trusted certificate: the zip has changed, or was signed with"
                + " another key or a digest other than %s",
            String.join(" or ", hashes.keySet().stream().map(Digest::toString).toList()));
  }
}

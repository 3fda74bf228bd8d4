package org.puffling.ota.chain;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;

/**
 * What is known of a file's content.
 *
 * @param digests at least one, in lower-case hex
 */
@Internal
public record Fingerprint(long size, Map<Digest, String> digests) {
  /** Reads {@code file} once, for both digests. */
  public static Fingerprint of(ByteSource file) throws IOException {
    MessageDigest md5 = Digest.MD5.start();
    MessageDigest sha256 = Digest.SHA_256.start();
    file.copyTo(
        new DigestOutputStream(
            new DigestOutputStream(OutputStream.nullOutputStream(), md5), sha256));
    HexFormat hex = HexFormat.of();
    return new Fingerprint(
        file.size(),
        Map.of(
            Digest.MD5,
            hex.formatHex(md5.digest()),
            Digest.SHA_256,
            hex.formatHex(sha256.digest())));
  }

  /** CHAIN-MATCH: a digest shows both to be the same content. */
  public boolean matches(Fingerprint other) {
    return !contradicts(other) && sharedKinds(other).findAny().isPresent();
  }

  /**
   * Whether the two cannot be the same content. With no kind of digest in common, only sizes tell.
   */
  public boolean contradicts(Fingerprint other) {
    return size != other.size
        || sharedKinds(other)
            .anyMatch(kind -> !Objects.equals(digests.get(kind), other.digests.get(kind)));
  }

  /** Refuses {@code file} unless it has this content. */
  public void require(ByteSource file) throws IOException {
    Fingerprint found = of(file);
    if (!matches(found)) {
      throw refusal(found, file.at(0));
    }
  }

  /** The refusal for a file that should have this content, but has {@code found}. */
  public InvalidInputException refusal(Fingerprint found, Place place) {
    return place.invalid(
        ChainRule.CHAIN_MATCH, "this is %s, but the .delta states %s", found, this);
  }

  @Override
  public String toString() {
    StringJoiner words = new StringJoiner(" and ", size + " bytes with ", "");
    new EnumMap<>(digests).forEach((digest, hex) -> words.add(digest + " " + hex));
    return words.toString();
  }

  private Stream<Digest> sharedKinds(Fingerprint other) {
    return digests.keySet().stream().filter(other.digests::containsKey);
  }
}

package org.puffling.conformance.delta;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.puffling.conformance.stored.JsonText;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.FileSource;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;
import org.puffling.io.TextLine;
import org.puffling.ota.chain.Build;
import org.puffling.ota.chain.ChainRule;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Names;
import org.puffling.ota.chain.Patch;
import org.puffling.ota.chain.Step;

/** Reads a .delta file, by the rules of section 2 of spec/ota-chain.md. */
@Internal
public final class DeltaReader {
  /** A file of this size is too large, so a download can stop here. */
  public static final int LIMIT_BYTES = 1 << 20;

  private final String file;
  private final String prefix;
  private final JsonNode object;

  private DeltaReader(String file, String prefix, JsonNode object) {
    this.file = file;
    this.prefix = prefix;
    this.object = object;
  }

  public static Step read(ByteSource file) throws IOException {
    requireSmall(file);
    DeltaReader top =
        new DeltaReader(file.name(), "", JsonText.readObject(file, ChainRule.DELTA_TEXT));
    // Every generation writes 1, even the one that changed the keys, so the value tells nothing.
    top.require(top.object.hasNonNull("version"), "version", ChainRule.DELTA_MEMBERS, "is missing");
    Step step =
        new Step(
            file.name(),
            top.part("in").build(),
            top.part("update").patch(".update"),
            top.part("signature").patch(".sign"),
            top.part("out").build());
    requireGives(step.update(), step.out().store(), step.at("update"));
    requireGives(step.signature(), step.out().storeSigned(), step.at("signature"));
    return step;
  }

  /** The step in the file at {@code path}, or nothing if its folder has no such entry. */
  public static Optional<Step> readIfPresent(Path path) throws IOException {
    // Unlike !exists, this is false where the answer is unknown, as in a folder that is locked.
    if (Files.notExists(path, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    try (FileSource file = FileSource.open(path)) {
      return Optional.of(read(file));
    }
  }

  /** What the keys for {@code digest} begin with. */
  static String key(Digest digest) {
    return digest == Digest.MD5 ? "md5" : "sha256";
  }

  static void requireSmall(ByteSource file) throws IOException {
    if (file.size() >= LIMIT_BYTES) {
      throw file.at(LIMIT_BYTES - 1)
          .unsupported(ChainRule.DELTA_TEXT, "the file reaches the limit of %d bytes", LIMIT_BYTES);
    }
  }

  private static void requireGives(Patch patch, Fingerprint out, Place place)
      throws InvalidInputException {
    if (patch.applied().contradicts(out)) {
      throw place.invalid(
          ChainRule.DELTA_APPLIED, "the patch gives %s, but out states %s", patch.applied(), out);
    }
  }

  private Build build() throws InvalidInputException {
    return new Build(
        name(""), fingerprint("_store"), fingerprint("_store_signed"), fingerprint("_official"));
  }

  private Patch patch(String extension) throws InvalidInputException {
    return new Patch(name(extension), fingerprint(""), fingerprint("_applied"));
  }

  private String name(String extension) throws InvalidInputException {
    JsonNode name = member("name");
    require(name.isTextual(), "name", ChainRule.DELTA_NAME, "is not a string");
    return Names.require(name.textValue(), extension, new Place(file, prefix + "name"));
  }

  private Fingerprint fingerprint(String suffix) throws InvalidInputException {
    JsonNode size = member("size" + suffix);
    require(
        size.isIntegralNumber() && size.canConvertToLong() && size.longValue() >= 0,
        "size" + suffix,
        ChainRule.DELTA_SIZE,
        "is not a whole number from 0 to 2^63 - 1");
    Map<Digest, String> digests = new EnumMap<>(Digest.class);
    for (Digest digest : List.of(Digest.MD5, Digest.SHA_256)) {
      String key = key(digest) + suffix;
      if (object.has(key)) {
        JsonNode hex = object.get(key);
        int digits = 2 * digest.start().getDigestLength();
        require(
            hex.isTextual() && hex.textValue().matches("\\p{XDigit}{" + digits + "}"),
            key,
            ChainRule.DELTA_DIGEST,
            "is not a string of " + digits + " hex digits");
        digests.put(digest, hex.textValue().toLowerCase(Locale.ROOT));
      }
    }
    require(
        !digests.isEmpty(),
        "md5" + suffix,
        ChainRule.DELTA_MEMBERS,
        "is missing, and so is sha256" + suffix);
    return new Fingerprint(size.longValue(), Map.copyOf(digests));
  }

  private DeltaReader part(String key) throws InvalidInputException {
    require(member(key).isObject(), key, ChainRule.DELTA_MEMBERS, "is not an object");
    return new DeltaReader(file, key + ".", member(key));
  }

  private JsonNode member(String key) throws InvalidInputException {
    require(object.has(key), key, ChainRule.DELTA_MEMBERS, "is missing");
    return object.get(key);
  }

  private void require(boolean holds, String key, ChainRule rule, String problem)
      throws InvalidInputException {
    if (!holds) {
      String subject = object.has(key) ? TextLine.quote(object.get(key).toString()) : "the member";
      throw new Place(file, prefix + key).invalid(rule, "%s %s", subject, problem);
    }
  }
}

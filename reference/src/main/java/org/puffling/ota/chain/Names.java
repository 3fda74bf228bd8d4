package org.puffling.ota.chain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;
import org.puffling.io.TextLine;

/** The names of published files, which become both paths and parts of URLs. */
@Internal
public final class Names {
  /** Leaves room for a suffix within the 255 bytes that file systems allow. */
  private static final int MAX_BYTES = 240;

  /** A colon would name a drive or a stream on Windows. */
  private static final Pattern PLAIN = Pattern.compile("(?!\\.)[^/\\\\:\\p{Cc}\\p{Cs}]+");

  private Names() {}

  /** The name less its last extension. */
  public static String base(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** Returns {@code name} if it is that of a file inside a folder, and ends with {@code suffix}. */
  public static String require(String name, String suffix, Place place)
      throws InvalidInputException {
    if (name.getBytes(UTF_8).length > MAX_BYTES || !PLAIN.matcher(name).matches()) {
      throw place.invalid(
          ChainRule.DELTA_NAME,
          "%s is not a plain file name of at most %d bytes",
          TextLine.quote(name),
          MAX_BYTES);
    }
    if (!name.endsWith(suffix)) {
      throw place.invalid(
          ChainRule.DELTA_NAME, "%s does not end with %s", TextLine.quote(name), suffix);
    }
    return name;
  }
}

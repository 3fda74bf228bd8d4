package org.puffling.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Optional;

/** Tells what a failed download or checkout leaves in place of the file that was wanted. */
@Internal
public final class Mishap {
  private static final int SNIFFED_BYTES = 512;
  private static final String WEB_PAGE = "(?is)\\W*<(!doctype|!--|html|head|body|\\?xml).*";

  private Mishap() {}

  /** What the file is, in words that can follow "it is", if it is such a thing. */
  public static Optional<String> of(ByteSource file) throws IOException {
    if (file.size() == 0) {
      return Optional.of("empty");
    } else if (new String(file.bytes(0, SNIFFED_BYTES), ISO_8859_1).matches(WEB_PAGE)) {
      return Optional.of("a web page");
    } else if (file.has(0, "version https://git-lfs.")) {
      return Optional.of("a Git LFS pointer");
    }
    return Optional.empty();
  }

  /** Words to end a refusal with, such as "; a.zip is a web page". Usually there are none. */
  public static String note(ByteSource file) throws IOException {
    return of(file).map(what -> "; " + file.name() + " is " + what).orElse("");
  }
}

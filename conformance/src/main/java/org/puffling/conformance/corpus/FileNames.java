package org.puffling.conformance.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells a file's name as one line of text that no other name has, whatever the locale. */
final class FileNames {
  /** What a line of a baseline or an XML file would lose, or a terminal would obey. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF]|[\\p{Zs}&&[^ ]]|^[ \"]| \\z");

  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("\\x").withUpperCase();

  private FileNames() {}

  /** The last name in {@code path}, with {@code \xNN} for each byte that is not plain UTF-8. */
  static String lastOf(Path path) {
    // A path's string has lost the bytes that the locale cannot decode. Its URI has them all.
    String uri = path.toAbsolutePath().normalize().toUri().toASCIIString().replaceFirst("/$", "");
    String encoded = uri.substring(uri.lastIndexOf('/') + 1).replace("+", "%2B");
    String bytes = URLDecoder.decode(encoded, ISO_8859_1).replace("\\", "\\\\");
    return UNSAFE
        .matcher(decode(ByteBuffer.wrap(bytes.getBytes(ISO_8859_1))))
        .replaceAll(
            unsafe -> Matcher.quoteReplacement(ESCAPES.formatHex(unsafe.group().getBytes(UTF_8))));
  }

  private static String decode(ByteBuffer bytes) {
    CharBuffer text = CharBuffer.allocate(4 * bytes.remaining());
    while (UTF_8.newDecoder().decode(bytes, text, true).isError()) {
      text.put(ESCAPES.formatHex(new byte[] {bytes.get()}));
    }
    return text.flip().toString();
  }
}

package org.puffling.conformance.command;

import java.util.Locale;
import org.puffling.io.Internal;

/** Makes words fit to print. */
@Internal
public final class Text {
  private Text() {}

  /** Replaces what would break the line or steer the terminal, as a file's name can. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder(text);
    for (int i = 0; i < line.length(); i++) {
      if (Character.isISOControl(line.charAt(i))) {
        line.setCharAt(i, '?');
      }
    }
    return line.toString();
  }

  /** Quotes {@code word} if a shell would not pass it on as it is. */
  public static String shellWord(String word) {
    return word.matches("[\\w./+=,:@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** A constant as it is typed on the command line. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

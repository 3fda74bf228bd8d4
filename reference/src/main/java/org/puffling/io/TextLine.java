package org.puffling.io;

import java.util.List;
import java.util.regex.Pattern;

/**
 * One line of a {@link TextFile}, which can be refused by its number.
 *
 * @param number counted from 1, blank lines included
 * @param whole all that stands before the line end
 */
@Internal
public record TextLine(String file, int number, String whole) {
  private static final Pattern WHITE_SPACE = Pattern.compile("\\h+");
  private static final int MAX_QUOTED_CHARACTERS = 60;

  /** The line without white space at either end. */
  public String text() {
    return strip(whole);
  }

  /** The text split at each stretch of spaces and tabs. */
  public List<String> words() {
    return List.of(WHITE_SPACE.split(text(), -1));
  }

  /** The value of {@code word}, which has to be a decimal number from 0 to {@code max}. */
  public long number(String word, long max, Rule rule, String what) throws InvalidInputException {
    try {
      long value = Long.parseLong(word);
      if (value >= 0 && value <= max && word.chars().allMatch(c -> c >= '0' && c <= '9')) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Refused below, like a number that is out of range.
    }
    throw place()
        .invalid(
            rule, "%s is %s, not a number from 0 to %d in plain digits", what, quote(word), max);
  }

  /** Refuses the file at this line unless {@code holds}. */
  public void require(boolean holds, Rule rule, String format, Object... values)
      throws InvalidInputException {
    if (!holds) {
      throw place().invalid(rule, format, values);
    }
  }

  public Place place() {
    return new Place(file, "line " + number);
  }

  /** Unlike {@link String#strip}, this knows the no-break spaces of text from a web page. */
  static String strip(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  /** A user's text, made fit for a message of one line. */
  public static String quote(String text) {
    boolean cut = text.length() > MAX_QUOTED_CHARACTERS;
    String shown = cut ? text.substring(0, MAX_QUOTED_CHARACTERS) + "..." : text;
    return "'" + shown.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'";
  }
}

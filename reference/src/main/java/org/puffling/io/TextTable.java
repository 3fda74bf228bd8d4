package org.puffling.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table of text under a heading. We write tabs between the cells. A person types spaces instead,
 * and a spreadsheet may save commas or semicolons, quotes, and moved, added or empty columns.
 */
@Internal
public final class TextTable {
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern EMPTY_CELLS = Pattern.compile("[\\h,;\"]*");

  /** Stands for any stretch of spaces and tabs, with which no cell can be empty. */
  private static final char ANY_SPACE = ' ';

  private final TextFile text;
  private final Rule rule;
  private final TextLine heading;
  private final char separator;
  private final List<String> names;
  private int maxCells = -1;

  /** Reads the heading from the next line. It has to name the first {@code needed} columns. */
  public TextTable(TextFile text, Rule rule, List<String> columns, int needed) throws IOException {
    this.text = text;
    this.rule = rule;
    this.heading = text.nextLine(rule, "its heading");
    this.separator = separatorOf(heading, columns);
    this.names = cells(heading, separator, -1, 0).stream().map(TextTable::lowerCase).toList();
    for (String column : columns) {
      boolean isMissing = !names.contains(column) && columns.indexOf(column) < needed;
      String shown = TextLine.quote(heading.text());
      heading.require(!isMissing, rule, "the heading has no column %s: it is %s", column, shown);
      heading.require(
          names.indexOf(column) == names.lastIndexOf(column),
          rule,
          "the heading has the column %s twice",
          column);
    }
  }

  /** A line of the table, with a cell for each column of the heading. */
  public record Row(TextLine line, List<String> names, List<String> cells) {
    public String cell(String column) {
      return cells.get(names.indexOf(column));
    }
  }

  public TextLine heading() {
    return heading;
  }

  public boolean has(String column) {
    return names.contains(column);
  }

  /** Where spaces stand between the cells, makes the last cell the whole rest of its line. */
  public void allowSpacesInLastColumn() {
    maxCells = names.size();
  }

  /** The next row that is not empty, or null at the end. */
  public @Nullable Row nextRow() throws IOException {
    TextLine line = text.nextLine();
    while (line != null && EMPTY_CELLS.matcher(line.text()).matches()) {
      line = text.nextLine();
    }
    if (line == null) {
      return null;
    }
    List<String> cells = cells(line, separator, maxCells, names.size());
    if (cells.size() != names.size()) {
      throw line.place()
          .invalid(
              rule,
              "the row %s has %d cells, and the heading %d%s",
              TextLine.quote(line.text()),
              cells.size(),
              names.size(),
              cells.size() > names.size() ? "; is a number split in groups of digits?" : "");
    }
    return new Row(line, names, cells);
  }

  /** The text of a cell, without the quotes that a spreadsheet may have put around it. */
  public static String unquote(String cell) {
    String text = TextLine.strip(cell);
    boolean isQuoted = text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
    return isQuoted
        ? TextLine.strip(text.substring(1, text.length() - 1).replace("\"\"", "\""))
        : text;
  }

  /** Only where columns were moved or added may a cell be empty, so that each tab counts. */
  private static char separatorOf(TextLine heading, List<String> columns) {
    List<String> words = heading.words().stream().map(word -> lowerCase(unquote(word))).toList();
    if (words.size() > columns.size() || !words.equals(columns.subList(0, words.size()))) {
      for (char separator : new char[] {'\t', ';', ','}) {
        if (heading.text().indexOf(separator) >= 0) {
          return separator;
        }
      }
    }
    return ANY_SPACE;
  }

  /** The cells of a line, without those at its end that are empty and past {@code width}. */
  private static List<String> cells(TextLine line, char separator, int maxCells, int width) {
    List<String> cells = new ArrayList<>();
    if (separator == ANY_SPACE) {
      cells.addAll(List.of(SPACES.split(line.text(), maxCells)));
    } else {
      String whole = line.whole();
      boolean inQuotes = false;
      int start = 0;
      for (int index = 0; index < whole.length(); index++) {
        inQuotes ^= whole.charAt(index) == '"';
        if (!inQuotes && whole.charAt(index) == separator) {
          cells.add(whole.substring(start, index));
          start = index + 1;
        }
      }
      cells.add(whole.substring(start));
    }
    cells.replaceAll(TextTable::unquote);
    while (cells.size() > width && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static String lowerCase(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}

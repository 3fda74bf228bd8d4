package org.puffling.tools.bench;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** A table that is printed row by row, as the results come. */
record Markdown(Writer out) {
  /** Starts a table whose first {@code textColumns} hold words, and the others figures. */
  static Markdown table(Writer out, int textColumns, String... headings) throws IOException {
    Markdown table = new Markdown(out);
    out.write("\n");
    table.row(List.of(headings));
    out.write(
        "|" + "---|".repeat(textColumns) + "--:|".repeat(headings.length - textColumns) + "\n");
    out.flush();
    return table;
  }

  /** NaN, for what was not measured, is shown as a dash. */
  static String figure(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  void row(String... cells) throws IOException {
    row(List.of(cells));
  }

  void row(List<String> cells) throws IOException {
    out.write("| " + String.join(" | ", cells) + " |\n");
    out.flush();
  }
}

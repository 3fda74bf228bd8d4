package org.puffling.conformance.explain;

import java.io.IOException;
import java.io.Writer;
import org.puffling.conformance.command.Text;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/** An explanation as a table with a line for each field. */
@Internal
public final class TextListing {
  private static final int NUMBER_COLUMNS = 10;

  private TextListing() {}

  /** If the file is damaged, writes the fields before the damage and then throws the refusal. */
  public static void write(Explanation explanation, Writer out) throws IOException {
    ByteSource file = explanation.file();
    out.write(
        Text.oneLine(file.name()) + ": " + explanation.kind() + ", " + file.size() + " bytes\n");
    out.write(row("Offset", "Length", "Field"));
    explanation.forEach(
        field ->
            out.write(row(field.offset(), field.length(), field.name() + " = " + field.text())));
  }

  private static String row(Object offset, Object length, String text) {
    return column(offset) + " " + column(length) + "  " + Text.oneLine(text) + "\n";
  }

  private static String column(Object value) {
    String text = value.toString();
    return " ".repeat(Math.max(0, NUMBER_COLUMNS - text.length())) + text;
  }
}

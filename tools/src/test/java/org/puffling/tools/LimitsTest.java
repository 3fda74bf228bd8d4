package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.puffling.conformance.suite.RuleIndex;

/** Holds each row of spec/limits.md to the constant and the rule that it names. */
class LimitsTest {
  private static final Path SPEC = Page.HOME.resolve("spec");
  private static final Pattern FIGURE =
      Pattern.compile("(?:Below )?(?:2\\^(\\d+)|([\\d,]+))(?: − ([\\d,]+))?( KiB| MiB)?.*");
  private static final String JACKSON = "StreamReadConstraints";

  static List<String> rows() throws IOException {
    List<String> lines = Files.readAllLines(SPEC.resolve("limits.md"));
    return lines.stream().filter(line -> line.startsWith("|")).skip(2).toList();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void theCodeHasTheValueOfTheTable(String row) throws ReflectiveOperationException, IOException {
    String[] cells = row.split(" *\\| *", -1);
    assertEquals(figure(cells[2]), constant(cells[5].replace("`", "")));
    assertTrue(cells[4].isEmpty() || RuleIndex.read(SPEC).rules().containsKey(cells[4]), cells[4]);
  }

  private static long figure(String text) {
    Matcher parts = FIGURE.matcher(text);
    assertTrue(parts.matches(), text);
    long value = parts.group(1) != null ? 1L << number(parts.group(1)) : number(parts.group(2));
    value -= parts.group(3) == null ? 0 : number(parts.group(3));
    return parts.group(4) == null ? value : value << (parts.group(4).equals(" KiB") ? 10 : 20);
  }

  private static long number(String digits) {
    return Long.parseLong(digits.replace(",", ""));
  }

  private static long constant(String name) throws ReflectiveOperationException {
    int dot = name.lastIndexOf('.');
    String home = name.startsWith(JACKSON) ? "com.fasterxml.jackson.core." : "org.puffling.";
    Field field =
        Class.forName(home + name.substring(0, dot)).getDeclaredField(name.substring(dot + 1));
    field.setAccessible(true);
    return field.getLong(null);
  }
}

package org.puffling.conformance.run;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.puffling.conformance.suite.Check;
import org.puffling.conformance.suite.Content;

class OrderAuditTest {
  /** Two swaps, of 3 blocks and of 5. */
  private static final String PROBLEM =
      "a 2,0,3 2,3,6\nb 2,3,6 2,0,3\nc 2,10,15 2,15,20\nd 2,15,20 2,10,15\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0;1;2;3; | 8 | 5 | passes
          0;1;2;3; | 7 | 5 | order stashes 8 blocks, more than 7
          0;2;1;3; | 8 | 7 | order holds 8 blocks at once, more than 7
          0;1;2;   | 8 | 8 | order has 3 lines, not 4
          0;1;2;3  | 8 | 8 | order does not end with a line feed
          0;1;2;2; | 8 | 8 | order has transfer 2 twice
          1;2;3;4; | 8 | 8 | order has '4', which is no transfer's number
          """)
  void judges(String order, long total, long peak, String expected, @TempDir Path folder)
      throws IOException {
    Path path = Files.writeString(folder.resolve("order"), order.replace(';', '\n'));
    Content problem = new Content(List.of(new Content.Spelled(PROBLEM.getBytes(US_ASCII))));
    String verdict = "passes";
    try {
      new OrderAudit(problem)
          .require(JudgedFile.of("order", path), new Check.Orders("order", "problem", total, peak));
    } catch (Failure failure) {
      verdict = failure.detail();
    }
    assertEquals(expected, verdict);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "a 2,0,x -", "a 2,5,3 -", "a 1,5 -", "a - 2,0,99999999999"})
  void aFaultyProblemFailsItsCase(String line) {
    Content problem = new Content(List.of(new Content.Spelled(line.getBytes(US_ASCII))));
    String detail = assertThrows(Failure.class, () -> new OrderAudit(problem)).detail();
    assertTrue(detail.startsWith("the case has a faulty problem: line 1: "), detail);
  }
}

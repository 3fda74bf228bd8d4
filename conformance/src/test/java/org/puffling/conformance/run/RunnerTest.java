package org.puffling.conformance.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Suite;

/** Each kind of expectation has to pass a right implementation and fail a wrong one. */
class RunnerTest {
  private static final String HEADER =
      "deflate_bit_offset\tdeflate_bit_length\tpuff_byte_offset\tpuff_byte_length\n";

  @TempDir Path corpora;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'outputs': {'out': {'text': 'abc'}}}                                     | abc  |
          {'outputs': {'out': [{'hex': '61', 'times': 2}, {'text': 'b'}]}}          | aab  |
          {'outputs': {'out': {'text': 'abc'}}}                                     | axc  | byte 1: expected 62 63, got 78 63
          {'outputs': {'out': {'text': 'abc'}}}                                     | ab   | got the end of the file
          {'outputs': {'out': {'text': 'abc'}}}                                     | abcd | has 4 bytes, not 3
          {'outputs': {'other': {'hex': ''}}}                                       | abc  | other is missing
          {'checks': [{'check': 'absent', 'file': 'other'}]}                        | abc  |
          {'checks': [{'check': 'absent', 'file': 'out'}]}                          | abc  | out is left behind
          {'checks': [{'check': 'at-most', 'file': 'out', 'bytes': 3}]}             | abc  |
          {'checks': [{'check': 'at-most', 'file': 'out', 'bytes': 2}]}             | abc  | more than 2
          {'checks': [{'check': 'starts-with', 'file': 'out', 'content': {'text': 'ab'}}]} | abc |
          {'checks': [{'check': 'starts-with', 'file': 'out', 'content': {'text': 'ab'}}]} | a   | byte 1
          """)
  void judgesOutputs(String expect, String written, String complaint) throws IOException {
    assertOutput(complaint, run(expect, writing(written, 0)));
  }

  @Test
  void judgesADigest() throws IOException {
    String abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"; // FIPS 180
    String expect = "{'outputs': {'out': {'sha256': '" + abc + "', 'size': 3}}}";
    assertOutput(null, run(expect, writing("abc", 0)));
    assertOutput("has the SHA-256", run(expect, writing("abd", 0)));
  }

  @Test
  void findsADifferenceFarIntoAFile() throws IOException {
    String expect = "{'outputs': {'out': {'text': 'a', 'times': 70001}}}";
    assertOutput("byte 70000", run(expect, writing("a".repeat(70_000) + "b", 0)));
  }

  @Test
  void hasTheReferenceRunASecondOperation() throws IOException {
    String expect =
        "{'checks': [{'check': 'then', 'command': ['huff', '@in', '@out', '@back'],"
            + " 'outputs': {'back': {'text': '%s'}}}]}";
    assertOutput(null, run(expect.formatted("input"), writing(HEADER, 0)));
    assertOutput("back differs at byte 0", run(expect.formatted("other"), writing(HEADER, 0)));
    assertOutput("exit code 65: out: ", run(expect.formatted("input"), writing("nonsense", 0)));
  }

  @Test
  void letsExtentsBeSplitButLeaveNoGap() throws IOException {
    String wanted = (HEADER + "8\t32\t1\t9\n").replace("\t", "\\t").replace("\n", "\\n");
    String expect =
        "{'checks': [{'check': 'covers', 'file': 'out', 'content': {'text': '" + wanted + "'}}]}";
    assertOutput(null, run(expect, writing(HEADER + "8\t16\t1\t9\n24\t16\t10\t9\n", 0)));
    assertOutput("bit 24", run(expect, writing(HEADER + "8\t16\t1\t9\n25\t16\t11\t9\n", 0)));
    assertOutput("bit 39", run(expect, writing(HEADER + "0\t39\t0\t9\n", 0)));
    assertOutput("out: ", run(expect, writing("nonsense", 0)));
  }

  @ParameterizedTest
  @CsvSource({
    "refusal, 65, , PASSED",
    "refusal, 65, A-RULE, PASSED",
    "refusal, 65, OTHER-RULE, BAD_REFUSAL",
    "refusal, 0, , ACCEPTED",
    "refusal, 69, , UNSUPPORTED",
    "refusal, 1, , CRASHED",
    "unsupported, 69, A-RULE, PASSED",
    "unsupported, 65, , PASSED",
    "unsupported, 65, A-RULE, REFUSED",
    "unsupported, 0, , ACCEPTED"
  })
  void judgesRefusals(String member, int exitCode, String rule, Verdict verdict)
      throws IOException {
    Result result = run("{'" + member + "': 'A-RULE'}", words -> new Outcome(exitCode, "", rule));
    assertEquals(verdict, result.verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A-RULE | in: byte 3: A-RULE: it is 3, not 4   | PASSED
          A-RULE | in: byte 30: A-RULE: it is 3, not 4  | BAD_REFUSAL
          A-RULE | out: byte 3: A-RULE: it is 3, not 4  | BAD_REFUSAL
          A-RULE | in: byte 3: A-RULE: it is -3, not 4  | BAD_REFUSAL
          A-RULE | in: byte 3: A-RULE: it is 3, not 40  | BAD_REFUSAL
          A-RULE | in: byte 3: A-RULE: it is 4, not 3   | BAD_REFUSAL
                 | a port has words of its own          | PASSED
          """)
  void judgesThePlaceAndValuesOfARefusal(String rule, String message, Verdict verdict)
      throws IOException {
    String expect = "{'refusal': 'A-RULE', 'at': 'in: byte 3', 'values': ['3', '4']}";
    assertEquals(verdict, run(expect, words -> new Outcome(65, message, rule)).verdict());
  }

  @Test
  void letsAPortWithoutOurLimitGiveTheRightOutput() throws IOException {
    String expect = "{'unsupported': 'A-RULE', 'outputs': {'out': {'text': 'right'}}}";
    assertOutput(null, run(expect, writing("right", 0)));
    assertOutput("differs", run(expect, writing("wrong", 0)));
    assertOutput("out is missing", run(expect, words -> new Outcome(0, "", null)));
    assertOutput(null, run(expect, words -> new Outcome(69, "", null)));
  }

  @Test
  void letsOnlyAPortChoose() throws IOException {
    String expect =
        "{'reference': {'outputs': {'out': {'text': 'a'}}}, 'port': {'refusal': 'A-RULE'}}";
    assertOutput(null, run(expect, writing("a", 0)));
    assertOutput(null, run(expect, words -> new Outcome(65, "", null)));
    assertEquals(Verdict.ACCEPTED, run(expect, words -> new Outcome(0, "", null)).verdict());
    assertEquals(Verdict.CRASHED, run(expect, words -> new Outcome(1, "", null)).verdict());

    Case choice = Suite.read(corpora).cases().get(0);
    try (CaseFolder folder = new CaseFolder()) {
      folder.write(choice.inputs());
      Judge ofReference = new Judge(choice, folder, Implementation.REFERENCE);
      assertThrows(Failure.class, () -> ofReference.judge(new Outcome(65, "", null)));
    }
  }

  @Test
  void wantsARefusalToLeaveNoTrace() throws IOException {
    String expect = "{'refusal': 'A-RULE'}";
    assertEquals("out is left behind", run(expect, writing("half", 65)).detail());
    Implementation destructive = words -> writing("", 65).run(List.of("op", "", words.get(1)));
    assertTrue(run(expect, destructive).detail().startsWith("an input has changed"));
  }

  @Test
  void failsARightOutputWithAWrongExitCode() throws IOException {
    String expect = "{'outputs': {'out': {'text': 'abc'}}}";
    assertEquals(Verdict.REFUSED, run(expect, writing("abc", 65)).verdict());
    assertEquals(Verdict.CRASHED, run(expect, writing("abc", 139)).verdict());
  }

  @Test
  void removesItsFolder() throws IOException {
    List<String> seen = new ArrayList<>();
    run(
        "{'refusal': 'A-RULE'}",
        words -> {
          seen.addAll(words);
          return writing("abc", 0).run(words);
        });
    assertFalse(Files.exists(Path.of(seen.get(1)).getParent()));
  }

  private static Implementation writing(String output, int exitCode) {
    return words -> {
      Files.writeString(Path.of(words.get(2)), output);
      return new Outcome(exitCode, "", null);
    };
  }

  private static void assertOutput(String complaint, Result result) {
    assertEquals(
        complaint == null ? Verdict.PASSED : Verdict.WRONG_OUTPUT,
        result.verdict(),
        result.detail());
    assertTrue(complaint == null || result.detail().contains(complaint), result.detail());
  }

  private Result run(String expect, Implementation implementation) throws IOException {
    String json =
        """
        {'version': 1, 'cases': [{'name': 'one', 'rules': ['A-RULE'], 'origin': 'This test',
          'command': ['op', '@in', '@out'], 'inputs': {'in': {'text': 'input'}}, 'expect': %s}]}
        """
            .formatted(expect);
    Path chapter = Files.createDirectories(corpora.resolve("cases/chapter"));
    Files.writeString(chapter.resolve("topic.json"), json.replace('\'', '"'));
    return new Runner(implementation).run(Suite.read(corpora).cases()).get(0);
  }
}

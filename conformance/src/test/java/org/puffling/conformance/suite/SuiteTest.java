package org.puffling.conformance.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.puffling.conformance.command.CommandException;
import org.puffling.io.InvalidInputException;
import org.puffling.io.RefusedInputException;

class SuiteTest {
  private static final String VALID =
      """
      {'version': 1, 'cases': [{'name': 'one', 'rules': ['A-RULE'], 'origin': 'This test',
        'command': ['op', '@in'], 'inputs': {'in': {'hex': '00'}}, 'expect': {'refusal': 'A-RULE'}}]}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'version': 1          | 'version': 2                | version 2 of the case format
          'version': 1,         | 'version': 1                | line 1: not valid JSON
          'origin': 'This test' | 'rules': []                 | Duplicate field
          'origin'              | 'source'                    | /cases/0: the member 'source' does not belong
          ['A-RULE']            | []                          | /cases/0/rules: a list of at least one
          ['A-RULE']            | ['a rule']                  | is not a rule's ID
          '00'                  | '0'                         | /cases/0/inputs/in/hex: the number of hex digits is odd
          '00'                  | '00', 'times': -1           | a whole number
          '00'                  | '00', 'text': ''            | exactly one of
          'hex': '00'           | 'file': 'files/none'        | is no file of the corpora
          '@in'                 | '@../in'                    | plain file name
          'in':                 | '..':                       | plain file name
          'in':                 | '../in':                    | plain file name
          'in':                 | 'a/..':                     | plain file name
          'in':                 | '/in':                      | plain file name
          {'refusal': 'A-RULE'} | {}                          | expects nothing
          {'refusal': 'A-RULE'} | {'outputs': {}}             | no output is named
          {'refusal': 'A-RULE'} | {'checks': [{'check': 'x'}]} | there is no check 'x'
          """)
  void refusesAMalformedFile(String part, String replacement, String complaint) {
    String message =
        assertThrows(RefusedInputException.class, () -> read(VALID.replace(part, replacement)))
            .getMessage();
    assertTrue(message.contains("topic.json: ") && message.contains(complaint), message);
  }

  @ParameterizedTest
  @CsvSource({
    "chapter, 1",
    "chapter/, 1",
    "chapter/*, 1",
    "chapter/topic, 1",
    "chapter/topic/one, 1",
    "*/o?e, 1",
    "A-*, 1",
    "chap, 0",
    "one, 0",
    "chapter.topic, 0"
  })
  void selectsByGlob(String glob, int count) throws IOException {
    assertEquals(count, read(VALID).only(List.of(glob)).cases().size());
  }

  @Test
  void aRuleOfManyWordsOverflowsNoStack() throws IOException {
    String rule = "A" + "-RULE".repeat(20_000);
    assertEquals(1, read(VALID.replace("A-RULE", rule)).only(List.of(rule)).cases().size());
  }

  /** A JSON parser that is left to guess the encoding takes these bytes for UTF-32. */
  @Test
  void refusesAFileThatIsNoText() throws IOException {
    Path chapter = Files.createDirectories(folder.resolve("cases/chapter"));
    Files.writeString(chapter.resolve("topic.json"), "\0\0\0\20\0\0\0\0001a7e");
    String message =
        assertThrows(InvalidInputException.class, () -> Suite.read(folder)).getMessage();
    assertTrue(message.contains("topic.json: "), message);
  }

  @Test
  void readsADigestInEitherCaseAndRefusesAnyOtherText() throws IOException {
    String part =
        "{'checks': [{'check': 'part', 'file': 'in', 'offset': 0, 'size': 1, 'sha256': '%s'}]}";
    String json = VALID.replace("{'refusal': 'A-RULE'}", part);
    Check expected = new Check.Part("in", 0, new ExpectedFile.Sha256("ab".repeat(32), 1));
    assertEquals(
        new Expectation.Success(Map.of(), List.of(expected)),
        read(json.formatted("AB".repeat(32))).cases().get(0).expect());
    assertThrows(InvalidInputException.class, () -> read(json.formatted("ab")));
  }

  @Test
  void readsStoredFiles() throws IOException {
    Files.writeString(folder.resolve("plain"), "ab");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("c.gz")))) {
      out.write('c');
    }
    String pieces = "[{'file': 'plain'}, {'gunzip': 'c.gz', 'times': 2}]";
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    read(VALID.replace("{'hex': '00'}", pieces)).cases().get(0).inputs().get("in").writeTo(out);
    assertEquals("abcc", out.toString(UTF_8));
  }

  @Test
  void indexesRulesByTheirHeadings() throws IOException {
    String text = "Text.\n```\n### 9.9 IN-CODE\n```";
    Files.writeString(folder.resolve("a.md"), "# A\n### 1.2 A-RULE\n\n" + text + "\n## Next\nMore");
    assertEquals(
        Map.of("A-RULE", new RuleIndex.Entry("a", "1.2", text)), RuleIndex.read(folder).rules());
    Files.writeString(folder.resolve("b.md"), "### 1.1 A-RULE\n");
    assertThrows(CommandException.class, () -> RuleIndex.read(folder));
  }

  private Suite read(String json) throws IOException {
    Path chapter = Files.createDirectories(folder.resolve("cases/chapter"));
    Files.writeString(chapter.resolve("topic.json"), json.replace('\'', '"'));
    return Suite.read(folder);
  }
}

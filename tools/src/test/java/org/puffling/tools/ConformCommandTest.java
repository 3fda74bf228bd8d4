package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConformCommandTest extends Workbench {
  @BeforeEach
  void writeARightAndAWrongCase() throws IOException {
    Files.writeString(
        Files.createDirectories(file("cases/puffin")).resolve("mine.json"),
        """
        {"version": 1, "cases": [
          {"name": "right", "rules": ["PATCH-FORMAT"], "origin": "This test",
           "command": ["patch", "@a", "@a", "@out"], "inputs": {"a": {"hex": ""}},
           "expect": {"refusal": "PATCH-FORMAT"}},
          {"name": "wrong", "rules": ["PATCH-FORMAT"], "origin": "This test",
           "command": ["patch", "@a", "@a", "@out"], "inputs": {"a": {"hex": ""}},
           "expect": {"outputs": {"out": {"hex": ""}}}}]}
        """);
  }

  @Test
  void explainsAFailureAndExits1() {
    assertEquals(1, run("conform --corpora @.").exitCode());
    assertPrinted("FAILED puffin/mine/wrong\n");
    assertPrinted("expected success, got exit code 65: a: byte 0: PATCH-FORMAT: ");
    assertPrinted(" --only puffin/mine/wrong\n");
    assertPrinted("puffin             2       1       1");
  }

  @Test
  void runsOnlyWhatMatches() throws IOException {
    succeeds("conform --corpora @. --only */right");
    assertPrinted("All                1       1       0");
    fails(2, "no case matches 'none'", "conform --corpora @. --only puffin --only none");
  }

  @Test
  void refusesAMalformedCaseFile() throws IOException {
    Files.writeString(file("cases/puffin/empty.json"), "");
    fails(65, "empty.json: /: the member 'version' is missing", "conform --corpora @.");
  }
}

package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.puffling.conformance.report.JsonReport;
import org.puffling.conformance.report.Report;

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
  void keepsTheInputsOfWhatFails() throws IOException {
    assertEquals(1, run("conform --corpora @. --only patch --keep @kept").exitCode());

    assertEquals(0, Files.size(file("kept/puffin/mine/wrong/a")));
    assertTrue(Files.notExists(file("kept/puffin/mine/right")));
  }

  @Test
  void aKnownFailureLetsTheRunPassUntilItIsMended() throws IOException {
    assertEquals(1, run("conform --corpora @. --record-failures @known").exitCode());
    assertEquals(
        List.of("# Known failures, version 1", "puffin/mine/wrong  # refused"),
        Files.readAllLines(file("known")));
    succeeds("conform --corpora @. --known-failures @known");
    assertPrinted("All                2       1       0       1");

    Files.writeString(file("known"), "\uFEFFpuffin/*\r\n\r\n*/right\r\ngone\r\n", UTF_16LE);
    assertEquals(1, run("conform --corpora @. --known-failures @known").exitCode());
    assertPrinted("known: line 3: */right now passes");
    assertPrinted("known: line 4: gone matches no case");
    succeeds("conform --corpora @. --known-failures @known --only */wrong");
  }

  @Test
  void noOutputReplacesACase() throws IOException {
    for (String option : List.of("--export", "--record-failures", "--json")) {
      fails(2, "would destroy", "conform --corpora @. " + option + " @cases/puffin/mine.json");
    }
  }

  @Test
  void refusesAListOfKnownFailuresThatItCannotRead() throws IOException {
    for (String heading :
        List.of("# Known failures, version 2", "#known failures, version 2: new")) {
      Files.writeString(file("known"), heading + "\nwords of a later kind\n");
      fails(69, "known: line 1: this is version 2", "conform --corpora @. --known-failures @known");
    }
    Files.writeString(file("known"), "\nFAILED puffin/mine/wrong\n");
    fails(65, "known: line 2", "conform --corpora @. --known-failures @known");
  }

  @Test
  void writesEveryReportOrNone() throws IOException {
    fails(74, "cannot be written", "conform --corpora @. --json @r.json --html @no/r.html");
    assertEquals(
        1, run("conform --corpora @. --junit @r.xml --json @r.json --html @r.html").exitCode());

    assertTrue(Files.readString(file("r.xml")).contains("tests=\"2\" failures=\"1\""));
    assertTrue(Files.readString(file("r.html")).contains("<strong>PATCH-FORMAT</strong>"));
    assertEquals(1, JsonReport.read(file("r.json")).all().count(Report.Status.FAILED));
  }

  @Test
  void exportsTheCasesWithTheSpecification() throws IOException {
    Files.createDirectory(file("corpora"));
    Files.move(file("cases"), file("corpora/cases"));
    succeeds("conform --corpora @corpora --export @suite.tar.zst");

    Map<String, String> files = new HashMap<>();
    try (var tar =
        new TarArchiveInputStream(
            new ZstdInputStream(Files.newInputStream(file("suite.tar.zst"))))) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        files.put(entry.getName(), new String(tar.readAllBytes(), UTF_8));
      }
    }
    assertEquals(
        Files.readString(file("corpora/cases/puffin/mine.json")),
        files.get("puffling-suite/corpora/cases/puffin/mine.json"));
    assertTrue(files.get("puffling-suite/spec/puffin.md").contains("PATCH-FORMAT"));
  }

  @Test
  void refusesAMalformedCaseFile() throws IOException {
    Files.writeString(file("cases/puffin/empty.json"), "");
    fails(65, "empty.json: byte 0: this is empty, not a JSON object", "conform --corpora @.");
  }
}

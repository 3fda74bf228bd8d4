package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.command.Text;

/** The options of {@code conform} for adapters and random cases. */
@EnabledOnOs(OS.LINUX)
class AdapterCommandTest extends Workbench {
  @ParameterizedTest
  @ValueSource(strings = {"true", "false", "true --persistent", "false --persistent"})
  void aProgramThatDoesNothingPassesNoCase(String adapter) {
    assertEquals(1, run("conform --only bsdiff/limits --adapter /bin/" + adapter).exitCode());
    assertTrue(printed.matches("(?s).*\nAll +\\d+ +0 .*"), printed);
  }

  @Test
  void aRandomFailureIsRunAgainFromWhereItWasSaved() {
    String again = " --only deflate/random-puff-seed-7/1";
    assertEquals(1, run("conform --adapter false --generate 1 --seed 7 --save @out").exitCode());
    assertPrinted(" conform --adapter false --corpora " + file("out") + again + "\n");
    succeeds("conform --corpora @out" + again);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "conform --only bsdiff/limits --json",
        "conform --only bsdiff/limits --record-failures",
        "corpus @old.gz --html"
      })
  void noOutputReplacesTheAdaptersScript(String command) throws IOException {
    Path script = Files.writeString(file("port.sh"), "exit 69\n");
    Files.createSymbolicLink(file("link"), script);
    for (String output : List.of("@port.sh", "@link")) {
      List<String> words = new ArrayList<>(words(command + " " + output));
      words.addAll(List.of("--adapter", "sh " + Text.shellWord(script.toString())));
      Outcome outcome = Main.run(words, Writer.nullWriter());
      assertEquals(2, outcome.exitCode(), outcome.message());
      assertTrue(outcome.message().contains("would destroy"), outcome.message());
      assertEquals("exit 69\n", Files.readString(script));
    }
  }

  @Test
  void refusesOptionsThatMakeNoSense() throws IOException {
    fails(2, "--persistent needs --adapter", "conform --persistent");
    fails(2, "--jobs must be at least 1", "conform --jobs 0");
    fails(2, "--timeout must be more than 0", "conform --adapter true --timeout 0");
    fails(2, "need --generate", "conform --seed 1");
    fails(2, "--generate must be at least 1", "conform --generate 0");
    fails(2, "the kinds are deflate/random-puff", "conform --generate 1 --seed 1 --only none");
  }
}

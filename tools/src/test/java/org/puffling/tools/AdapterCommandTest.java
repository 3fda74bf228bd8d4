package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

package org.puffling.conformance.adapter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.run.Implementation;
import picocli.CommandLine;

/** Adapters that misbehave, each a line of shell. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class AdapterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          false # echo "$2"; exit 65                  # exit code 65: a b
          false # cat; exit 69                        # exit code 69
          false # kill -s SEGV $$                     # exit code 139 (signal 11, SIGSEGV)
          false # printf "\\377ok"; exit 1            # exit code 1: \uFFFDok
          false # yes | head -c 9000000; exit 65      # [8998000 bytes left out]
          false # sleep 600 & exit 65                 # exit code 65
          true  # read -r x; echo "65 $x"             # exit code 65: op\ta b
          true  # read -r x; printf "69\\r\\n"        # exit code 69
          true  # yes | head -c 9000000 >&2; echo 65  # exit code 65
          true  # printf "\\357\\273\\277\\n 69\\tno\\n" # exit code 69: no
          true  # printf "\\377\\3766\\0009\\0\\n\\0"    # exit code 69
          true  # exit 0                              # no answer, as the adapter ended with exit code 0
          true  # sleep 600 & kill -s ABRT $$         # (signal 6, SIGABRT)
          true  # yes                                 # the line 'y' for an answer
          """)
  void tellsHowAnOperationEnded(boolean persistent, String script, String expected)
      throws IOException {
    try (Implementation adapter = open(script, persistent, "30")) {
      String described = adapter.run(List.of("op", "a b")).describe();
      assertTrue(described.contains(expected), described);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, yes", "true, sleep 600", "true, cat /dev/zero"})
  void endsAHang(boolean persistent, String script) throws IOException {
    try (Implementation adapter = open(script, persistent, "0.2")) {
      assertTrue(adapter.run(List.of("more than a pipe holds".repeat(4000))).isTimedOut());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void endsAProcessWhoseParentHasDied(boolean persistent) throws Exception {
    Path pid = folder.resolve("pid");
    try (Implementation adapter = open("sleep 600 & echo $! >" + pid, persistent, "30")) {
      adapter.run(List.of("op"));
    }
    long orphan = Long.parseLong(Files.readString(pid).strip());
    // One that has ended, but that nothing has waited for, has no command.
    while (ProcessHandle.of(orphan).flatMap(process -> process.info().command()).isPresent()) {
      Thread.sleep(10);
    }
  }

  @Test
  void keepsAProcessUntilItFailsAndThenStartsAnother() throws IOException {
    String script = "n=0; while read -r x; do $x; n=$((n + 1)); echo $n; done";
    try (Implementation adapter = open(script, true, "30")) {
      for (String failure : List.of("exit", "echo garbage")) {
        assertEquals(new Outcome(1, "", null), adapter.run(List.of("true")));
        assertEquals(new Outcome(2, "", null), adapter.run(List.of("true")));
        assertFalse(adapter.run(List.of(failure)).exitCode() >= 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "sleep 0.1;"})
  void trustsNoAnswerOfAnAdapterThatAnswersTwice(String delay) {
    String script = "while read -r x; do echo 65; " + delay + " echo 65; done";
    assertFails(
        "more answers than it got requests",
        () -> {
          try (Implementation adapter = open(script, true, "30")) {
            adapter.run(List.of("first"));
            adapter.run(List.of("second"));
          }
        });
  }

  @Test
  void splitsLikeAShell() throws IOException {
    assertEquals(
        List.of("a b", "", "c\"d\\e", "f g\\", "$h*"),
        Program.split(" 'a b' \"\"\t\"c\\\"d\\e\" f\\ g'\\' $h*"));
    assertFails("not closed", () -> Program.split("a 'b"));
  }

  @Test
  void saysWhyAProgramCannotStart() throws IOException {
    Path file = Files.writeString(folder.resolve("script"), "#!/no/such/interpreter\n");
    assertFails("names no program", () -> Program.of(" "));
    assertFails("no such program", () -> Program.of("./missing"));
    assertFails("is a folder", () -> Program.of(folder.toString()));
    assertFails("not executable", () -> Program.of(file.toString()));
    assertTrue(file.toFile().setExecutable(true));
    Implementation adapter = new OneShotAdapter(Program.of(file.toString()), TimeLimit.GRACE);
    assertFails("cannot start the adapter", () -> adapter.run(List.of("op")));
  }

  private static void assertFails(String complaint, Executable action) {
    String message = String.valueOf(assertThrows(CommandException.class, action).getMessage());
    assertTrue(message.contains(complaint), message);
  }

  private Implementation open(String script, boolean persistent, String seconds)
      throws IOException {
    Path file = Files.writeString(folder.resolve("it's an adapter"), "#!/bin/sh\n" + script + "\n");
    assertTrue(file.toFile().setExecutable(true));
    return CommandLine.populateCommand(
            new AdapterOptions(),
            "--adapter=" + file,
            "--persistent=" + persistent,
            "--timeout=" + seconds)
        .open();
  }
}

package org.puffling.conformance.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs slow work on a terminal that {@code script} makes. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProgressTest {
  private static final Path SCRIPT = Path.of("/usr/bin/script");

  @TempDir Path folder;

  /** Goes on to its next stage when a file of that name appears. */
  static final class SlowWork {
    public static void main(String[] unused) throws InterruptedException {
      Progress.start("diff");
      Progress.wrote(3 << 20);
      await("count");
      try (Progress progress = Progress.of("files", 4)) {
        progress.reach(1);
        await("end");
      }
    }

    private static void await(String name) throws InterruptedException {
      for (int naps = 0; naps < 1000 && !Files.exists(Path.of(name)); naps++) {
        Thread.sleep(100);
      }
    }
  }

  @BeforeEach
  void needsScript() {
    assumeTrue(Files.isExecutable(SCRIPT));
  }

  @Test
  void aTerminalGetsPlainBarsThatAreWiped() throws Exception {
    Process process = start("xterm", "");
    readUntil(process, "3 MiB written");
    Files.createFile(folder.resolve("count"));
    readUntil(process, "1/4");
    Files.createFile(folder.resolve("end"));
    String rest = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertTrue(rest.matches("[^\n\033]*\r +\r"), rest);
    assertEquals(0, process.waitFor());
  }

  @ParameterizedTest
  @CsvSource({"xterm, 2>&1 | cat", "dumb, ''"})
  void aPipeOrADumbTerminalGetsNothing(String term, String redirection) throws Exception {
    Files.createFile(folder.resolve("count"));
    Process process = start(term, redirection);
    Thread.sleep(2500); // Long enough for a bar.
    Files.createFile(folder.resolve("end"));
    assertEquals("", new String(process.getInputStream().readAllBytes(), UTF_8));
    assertEquals(0, process.waitFor());
  }

  private Process start(String term, String redirection) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String command = Text.shellWord(java) + " " + Text.shellWord(SlowWork.class.getName());
    ProcessBuilder builder =
        new ProcessBuilder(SCRIPT.toString(), "-qec", command + " " + redirection, "/dev/null");
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("SHELL", "/bin/sh");
    builder.environment().put("TERM", term);
    builder.environment().remove("JAVA_TOOL_OPTIONS"); // Java announces them on standard error.
    return builder.directory(folder.toFile()).start();
  }

  private static void readUntil(Process process, String wanted) throws IOException {
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(wanted) < 0) {
      int next = process.getInputStream().read();
      assertFalse(next < 0 || next == '\033', seen::toString);
      seen.append((char) next);
    }
  }
}

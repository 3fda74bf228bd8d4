package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The commands of the top README, as they stand there. */
class ReadmeTest {
  private static Page readme;

  @BeforeAll
  static void read() throws IOException {
    readme = Page.read(Path.of("README.md"));
  }

  /**
   * The real launcher would start Maven inside Maven, so a script that runs this build's classes
   * takes its place. {@code .ci/run} runs the example with the real one.
   */
  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  @Timeout(120)
  void theExamplePrintsWhatIsShown(@TempDir Path clone) throws Exception {
    Path corpora = Files.createSymbolicLink(clone.resolve("corpora"), Page.HOME.resolve("corpora"));
    Path launcher = Files.createDirectory(clone.resolve("tools")).resolve("puffling");
    Files.writeString(launcher, "#!/bin/sh\nexec \"$JAVA\" " + Main.class.getName() + " \"$@\"\n");
    assertTrue(launcher.toFile().setExecutable(true));

    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", String.join("", readme.blocks("sh")));
    shell.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    shell.environment().put("TMPDIR", clone.toString());
    Path errors = clone.resolve("errors");
    Process process = shell.directory(clone.toFile()).redirectError(errors.toFile()).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    Files.delete(corpora); // JUnit warns of a link that it has to delete.

    assertEquals(0, process.waitFor(), Files.readString(errors));
    assertEquals(unindented(String.join("", readme.blocks("text"))), unindented(printed));
  }

  @Test
  void theCommandsAndOptionsInTheTableExist() {
    List<String> cells = Page.all("(?m)^\\|[^|`]*\\| (`[a-z]+[ `][^|]*)", readme.prose());
    assertFalse(cells.isEmpty());
    for (String usage : Page.all("`([^`]+)`", String.join("", cells))) {
      StringWriter help = new StringWriter();
      String command = usage.split(" ", 2)[0];
      assertEquals(0, Main.run(List.of(command, "--help"), help).exitCode(), usage);
      assertTrue(help.toString().contains("puffling " + command), usage);
      for (String option : Page.all("(--[\\w-]+)", usage)) {
        assertTrue(help.toString().contains(option), usage);
      }
    }
  }

  @Test
  void fitsOnTwoScreens() {
    assertTrue(readme.text().lines().count() <= 60);
    assertEquals(List.of(), readme.text().lines().filter(line -> line.length() > 120).toList());
  }

  /** Each {@code wc} pads its numbers in a way of its own. */
  private static List<String> unindented(String text) {
    return text.lines().map(String::strip).toList();
  }
}

package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a mock checkout, with scripts in place of Maven and Java. */
@EnabledOnOs({OS.LINUX, OS.MAC})
@Timeout(60)
class LauncherTest {
  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void layOut() throws IOException {
    home = folder.toRealPath().resolve("a checkout");
    for (String file : List.of("pom.xml", "tools/pom.xml", "spec/a.proto", "tools/src/main/A")) {
      write(home.resolve(file), "");
    }
    Path launcher = Page.HOME.resolve("tools/puffling");
    write(home.resolve("tools/puffling"), Files.readString(launcher));
    write(folder.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    maven("echo noise; echo built >>builds; mkdir -p tools/target/launcher/lib");
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../a checkout/tools/puffling"));
  }

  @Test
  void passesOptionsAndArgumentsOnThroughALink() throws Exception {
    Process process = start();
    List<String> words = process.inputReader().lines().toList();
    assertEquals(0, process.waitFor());
    String jar = home.resolve("tools/target/lib/puffling.jar").toString();
    List<String> last =
        List.of("-Dpuffling.home=" + home, "-Xmx64m", "*", "-jar", jar, "two words");
    assertEquals(last, words.subList(words.size() - last.size(), words.size()));
    assertTrue(words.get(0).startsWith("-"), "Maven's output stays off standard output");
  }

  @Test
  void buildsOnlyAfterAChange() throws Exception {
    assertEquals(1, buildsAfter(start()));
    assertEquals(1, buildsAfter(start()));
    write(home.resolve("tools/src/main/A"), "edited");
    assertEquals(2, buildsAfter(start()));
    Files.delete(home.resolve("tools/src/main/A"));
    assertEquals(3, buildsAfter(start()));
  }

  @Test
  void twoAtOnceShareOneBuild() throws Exception {
    maven("sleep 1; echo built >>builds; mkdir -p tools/target/launcher/lib");
    assertEquals(1, buildsAfter(start(), start()));
  }

  @Test
  void takesOverTheLockOfADeadProcess() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Path lock = Files.createDirectories(home.resolve("tools/target")).resolve("launcher.lock");
    Files.createSymbolicLink(lock, Path.of(Long.toString(dead.pid())));
    assertEquals(1, buildsAfter(start()));
  }

  @Test
  void showsWhyABuildFailed() throws Exception {
    maven("echo no network; exit 1");
    Process process = start();
    assertTrue(new String(process.getErrorStream().readAllBytes(), UTF_8).contains("no network"));
    assertEquals(74, process.waitFor());
  }

  @Test
  void aReleaseRunsItsOwnJarAndBuildsNothing() throws Exception {
    Files.delete(home.resolve("tools/pom.xml"));
    assertEquals(74, start().waitFor(), "The jar is missing");
    Path jar = home.resolve("tools/lib/puffling.jar");
    write(jar, "");
    Process process = start();
    assertTrue(process.inputReader().lines().anyMatch(jar.toString()::equals));
    assertEquals(0, process.waitFor());
    assertTrue(Files.notExists(home.resolve("tools/target")));
  }

  private int buildsAfter(Process... processes) throws Exception {
    for (Process process : processes) {
      assertEquals(0, process.waitFor());
    }
    return Files.readAllLines(home.resolve("builds")).size();
  }

  private Process start() throws IOException {
    ProcessBuilder builder = new ProcessBuilder("bin/link", "two words").directory(folder.toFile());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("JAVA_OPTS", "-Xmx64m *");
    return builder.start();
  }

  private void maven(String script) throws IOException {
    write(folder.resolve("bin/mvn"), "#!/bin/sh\n" + script + "\n");
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
  }
}

package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.conformance.command.Outcome;

/** A folder with old.gz and new.gz, and commands in which {@code @NAME} is a file there. */
abstract class Workbench {
  @TempDir Path folder;
  String printed = "";

  @BeforeEach
  void writeTwoVersions() throws IOException {
    gzip("old.gz", "A line that is in both versions.\n".repeat(40));
    gzip("new.gz", "A new line.\n" + "A line that is in both versions.\n".repeat(40));
  }

  List<String> words(String command) {
    return Stream.of(command.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> word.startsWith("@") ? file(word.substring(1)).toString() : word)
        .toList();
  }

  void succeeds(String command) {
    assertEquals(new Outcome(0, "", null), run(command));
  }

  /** Also asserts that the message is one line, and that no file has come or gone. */
  void fails(int exitCode, String complaint, String command) throws IOException {
    List<String> before = names();
    Outcome outcome = run(command);
    assertEquals(exitCode, outcome.exitCode(), outcome.message());
    assertTrue(outcome.message().contains(complaint), outcome.message());
    assertEquals(1, outcome.message().lines().count());
    assertEquals(before, names());
  }

  Outcome run(String command) {
    StringWriter out = new StringWriter();
    Outcome outcome = Main.run(words(command), out);
    printed = out.toString();
    return outcome;
  }

  void assertPrinted(String part) {
    assertTrue(printed.contains(part), printed);
  }

  void assertSameContent(String expected, String actual) throws IOException {
    assertEquals(-1, Files.mismatch(file(expected), file(actual)));
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  List<String> names() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  private void gzip(String name, String text) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file(name)))) {
      out.write(text.getBytes(UTF_8));
    }
  }
}

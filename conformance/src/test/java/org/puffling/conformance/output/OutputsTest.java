package org.puffling.conformance.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.conformance.command.CommandException;

@EnabledOnOs(OS.LINUX)
class OutputsTest {
  @TempDir Path folder;

  @Test
  void changesNothingWithoutACommit() throws IOException {
    Path old = Files.writeString(folder.resolve("old"), "old");
    try (Outputs outputs = new Outputs()) {
      outputs.create(old).write(new byte[1 << 20]);
      outputs.create(folder.resolve("new")).write(1);
    }
    assertEquals("old", Files.readString(old));
    assertEquals(List.of("old"), names());
  }

  @Test
  void keepsNewFoldersOnlyAfterACommit() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("old")).resolve("new/inner");
    try (Outputs outputs = new Outputs()) {
      outputs.createFolders(inner);
      outputs.create(inner.resolve("file")).write(1);
    }
    assertEquals(List.of("old"), names());
    assertFalse(Files.exists(inner.getParent()));
    try (Outputs outputs = new Outputs()) {
      outputs.createFolders(inner);
      outputs.commit();
    }
    assertTrue(Files.isDirectory(inner));
  }

  @Test
  void replacesSeveralFilesAndLeavesNoOthers() throws IOException {
    Path first = Files.writeString(folder.resolve("a"), "old");
    Path longName = folder.resolve("b".repeat(255));
    write(first, longName);
    assertEquals("xx", Files.readString(first) + Files.readString(longName));
    assertEquals(2, names().size());
  }

  @Test
  void takesEarlierOutputsBackIfALaterOneCannotAppear() throws IOException {
    Path old = Files.writeString(folder.resolve("old"), "old");
    try (Outputs outputs = new Outputs()) {
      outputs.create(old).write('x');
      outputs.create(folder.resolve("new")).write('x');
      outputs.create(folder.resolve("blocked")).write('x');
      Files.createDirectory(folder.resolve("blocked"));
      assertThrows(IOException.class, outputs::commit);
    }
    assertEquals("old", Files.readString(old));
    assertEquals(List.of("blocked", "old"), names());
  }

  @Test
  void aFullDeviceIsNamedAndKeepsTheOtherOutputsAway() throws IOException {
    Path full = Path.of("/dev/full");
    IOException failure = assertThrows(IOException.class, () -> write(folder.resolve("a"), full));
    assertTrue(failure.getMessage().startsWith("/dev/full: cannot be written: "));
    assertEquals(List.of(), names());
  }

  @Test
  void writesThroughALinkEvenIfItDangles() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("file"));
    write(link);
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("x", Files.readString(folder.resolve("file")));
  }

  @Test
  void refusesOneFileUnderTwoNames() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("file"));
    assertThrows(CommandException.class, () -> write(folder.resolve("./file"), link));
    assertEquals(List.of("link"), names());
  }

  @Test
  void refusesAFolderALoopAndAMissingParent() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    for (Path path : List.of(folder, loop, folder.resolve("none/file"))) {
      String message = assertThrows(IOException.class, () -> write(path)).getMessage();
      assertTrue(message.startsWith(path + ": cannot be written: "), message);
    }
  }

  @Test
  void givesOrdinaryPermissionsOrKeepsTheOldOnes() throws IOException {
    Path ordinary = Files.createFile(folder.resolve("ordinary"));
    Path program = Files.createFile(folder.resolve("program"));
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
    write(folder.resolve("new"), program);
    assertEquals(permissions(ordinary), permissions(folder.resolve("new")));
    assertEquals("rwx------", permissions(program));
  }

  private static String permissions(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  private static void write(Path... paths) throws IOException {
    try (Outputs outputs = new Outputs()) {
      for (Path path : paths) {
        outputs.create(path).write('x');
      }
      outputs.commit();
    }
  }

  private List<String> names() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }
}

package org.puffling.conformance.run;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.puffling.conformance.output.Cleanup;
import org.puffling.conformance.suite.Content;
import org.puffling.io.Internal;
import org.puffling.io.Spool;

/** The scratch folder in which one case runs. It is removed on closing, and on Ctrl-C. */
@Internal
public final class CaseFolder implements Closeable {
  private static final int MAX_DELETE_ATTEMPTS = 10;

  private final Path path;
  private final Cleanup cleanup;

  public CaseFolder() throws IOException {
    try {
      path = Files.createTempDirectory("puffling-case").toAbsolutePath();
    } catch (IOException e) {
      throw Spool.failure(e);
    }
    cleanup = new Cleanup(() -> delete(path));
  }

  public Path file(String name) {
    return path.resolve(name);
  }

  void write(Map<String, Content> files) throws IOException {
    for (Map.Entry<String, Content> input : files.entrySet()) {
      Path file = file(input.getKey());
      Files.createDirectories(file.resolveSibling(""));
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
        input.getValue().writeTo(out);
      } catch (IOException e) {
        throw Spool.failure(e);
      }
    }
  }

  /** The command with a path in place of each {@code @NAME}. */
  public List<String> words(List<String> command) {
    return command.stream()
        .map(word -> word.startsWith("@") ? file(word.substring(1)).toString() : word)
        .toList();
  }

  /** A message without this folder's path, so that it is the same in every run. */
  public String shorten(String message) {
    return message.replace(path + File.separator, "");
  }

  /** The files and folders in it, at any depth. */
  List<String> names() throws IOException {
    try (Stream<Path> entries = Files.walk(path)) {
      return entries.skip(1).map(entry -> path.relativize(entry).toString()).sorted().toList();
    }
  }

  /** Whether its file system takes extended attributes. Only trying tells for sure. */
  boolean keepsAttributes() {
    try {
      Files.setAttribute(path, "user:puffling.trial", new byte[1]);
      return true;
    } catch (IOException | UnsupportedOperationException none) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    cleanup.close();
  }

  /** On Ctrl-C the case is still running, and may add a file while the others are deleted. */
  private static void delete(Path entry) throws IOException {
    for (int attempt = 1; ; attempt++) {
      if (Files.isDirectory(entry, NOFOLLOW_LINKS)) {
        for (Path inner : entries(entry)) {
          delete(inner);
        }
      }
      try {
        Files.deleteIfExists(entry);
        return;
      } catch (DirectoryNotEmptyException e) {
        if (attempt == MAX_DELETE_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}

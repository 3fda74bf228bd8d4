package org.puffling.conformance.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.puffling.conformance.command.Outcome;

/**
 * Where an output's path leads.
 *
 * @param name the path as the user gave it
 * @param file the end of its symbolic links, which need not exist yet
 */
record Destination(Path name, Path file) {
  private static final int MAX_LINKS = 40;
  private static final Pattern DESCRIPTOR = Pattern.compile("/(dev|proc/.+)/fd/\\d+");

  static Destination of(Path name) throws IOException {
    try {
      Destination destination = new Destination(name, follow(name.toAbsolutePath()));
      // A rename would get past the file's own protection.
      if (destination.replaceable() && Files.exists(name) && !Files.isWritable(name)) {
        throw new AccessDeniedException(name.toString());
      }
      return destination;
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Whether a rename can put the output here. A device or a pipe has to be written to. */
  boolean replaceable() {
    return !isDescriptor() && (Files.isRegularFile(file) || !Files.exists(file));
  }

  /** Whether this is a file that the shell has opened for us, as /dev/stdout is. */
  boolean isDescriptor() {
    return isDescriptor(file);
  }

  /**
   * Fails if this is a file whose disk lacks the room. A disk that cannot tell has a total of 0.
   */
  void requireRoom(long sizeBytes) throws IOException {
    File folder = file.resolveSibling("").toFile();
    long freeBytes = folder.getUsableSpace();
    if (replaceable() && folder.getTotalSpace() > 0 && sizeBytes > freeBytes) {
      throw failure(
          name,
          new IOException("it needs " + sizeBytes + " bytes, and " + freeBytes + " are free"));
    }
  }

  /** Runs {@code action}, and reports its failure under the name that the user knows. */
  void attempt(IoAction action) throws IOException {
    try {
      action.run();
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  private static boolean isDescriptor(Path file) {
    return DESCRIPTOR.matcher(file.toString()).matches();
  }

  private static Path follow(Path start) throws IOException {
    if (Files.isDirectory(start)) {
      throw new IOException("it is a folder");
    }
    Path path = start;
    for (int links = 0; links < MAX_LINKS; links++) {
      path = Objects.requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName());
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new IOException("its symbolic links form a loop");
  }

  private static IOException failure(Path name, IOException cause) {
    return new FileSystemException(
        name.toString(), null, "cannot be written: " + Outcome.reason(cause));
  }
}

package org.puffling.conformance.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.io.Internal;
import org.puffling.io.Mishap;
import org.puffling.io.RefusedInputException;

/** Looks at a command's files once it has failed, to say so if one is not what its user thinks. */
@Internal
public final class Mixups {
  private Mixups() {}

  /** Tells by a file's content whether it is of some kind. */
  @FunctionalInterface
  public interface Kind {
    boolean includes(ByteSource file) throws IOException;
  }

  /** A failure, with its likely cause as the message. */
  static final class Explained extends IOException {
    final IOException failure;

    private Explained(IOException failure, String cause) {
      super(cause, failure);
      this.failure = failure;
    }
  }

  /** Whether {@code path} is a file of that kind. One that cannot be read is not. */
  public static boolean is(Path path, Kind kind) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (FileSource file = FileSource.open(path)) {
      return kind.includes(file);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /**
   * The failure, with a word about swapped arguments if they can have caused it.
   *
   * @param evidence such as "OLD is a patch"
   */
  public static IOException swapped(IOException failure, String evidence) {
    return failure instanceof RefusedInputException || failure instanceof NoSuchFileException
        ? new Explained(failure, evidence + ", so the arguments seem to be swapped")
        : failure;
  }

  /** Words to end the refusal with, if its file is a {@link Mishap} and it does not say so. */
  static String note(RefusedInputException refusal) {
    try {
      Path path = Path.of(refusal.file());
      if (!Files.isRegularFile(path)) {
        return "";
      }
      try (FileSource file = FileSource.open(path)) {
        return Mishap.of(file)
            .filter(what -> !refusal.reason().contains(what.replaceFirst("^a ", "")))
            .map(what -> "; the file is " + what)
            .orElse("");
      }
    } catch (IOException | InvalidPathException noFileOfTheUser) {
      return "";
    }
  }
}

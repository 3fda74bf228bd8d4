package org.puffling.conformance.operation;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.Commands;
import org.puffling.conformance.command.FolderWords;
import org.puffling.io.Internal;

/** The list of operations. An entry here is both a command and a word that cases can use. */
@Internal
public final class Operations {
  public static final Commands ALL =
      new Commands(
          List.of(
              DiffOperation.class,
              PatchOperation.class,
              PuffOperation.class,
              HuffOperation.class,
              BlockOperations.class,
              RelocsOperations.class,
              OtaOperations.class));

  private Operations() {}

  /**
   * A speed trick: the operation for a {@code patch} with no option, which needs no parser.
   * Starting one would take a fifth of the whole run.
   */
  public static Optional<Action> plainPatch(List<String> words) {
    if (words.size() != 4 || !words.get(0).equals("patch")) {
      return Optional.empty();
    }
    for (String word : words) {
      if (word.isEmpty() || word.startsWith("-") || FolderWords.namesFolder(word)) {
        return Optional.empty();
      }
    }
    try {
      PatchOperation operation = new PatchOperation();
      operation.oldPath = Path.of(words.get(1));
      operation.patchPath = Path.of(words.get(2));
      operation.newPath = Path.of(words.get(3));
      return Optional.of(operation);
    } catch (InvalidPathException e) {
      return Optional.empty(); // The parser has words for that.
    }
  }
}

package org.puffling.conformance.command;

import java.io.File;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.puffling.io.Internal;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** A word that ends in a slash names a folder. {@link Path} forgets that, and would make a file. */
@Internal
public final class FolderWords {
  private static final String FOLDER_LABEL = "DIR";

  private FolderWords() {}

  public static boolean namesFolder(String word) {
    return word.endsWith("/") || word.endsWith(File.separator);
  }

  /** Turns down such a word for any path of a parsed command but one that its help calls DIR. */
  static void requireOnlyForFolders(CommandSpec command) throws FileSystemException {
    for (ArgSpec argument : command.args()) {
      if (argument.auxiliaryTypes()[0] == Path.class
          && !argument.paramLabel().equals(FOLDER_LABEL)) {
        for (String word : argument.stringValues()) {
          if (namesFolder(word)) {
            throw new FileSystemException(
                word, null, "ends in a slash, but " + argument.paramLabel() + " is not a folder");
          }
        }
      }
    }
  }
}

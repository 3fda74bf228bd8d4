package org.puffling.conformance.corpus;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.puffling.conformance.command.Outcome;

/** Lists what lies below some folders. It follows a link to a folder only if the user named it. */
final class Walk {
  private final List<CorpusFile> files = new ArrayList<>();

  private Walk() {}

  /**
   * Names are relative to their root, so that they hold wherever it is mounted. Several roots are
   * told apart by their own last names.
   */
  static List<CorpusFile> of(List<Path> roots) throws IOException {
    Walk walk = new Walk();
    Set<Path> seen = new HashSet<>();
    Set<String> labels = new HashSet<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Path root : roots) {
      boolean isFolder = Files.readAttributes(root, BasicFileAttributes.class).isDirectory();
      if (!seen.add(root.toAbsolutePath().normalize())) {
        continue;
      }
      String name = FileNames.lastOf(root);
      String label = name;
      while (!labels.add(label)) {
        label = name + " (" + (1 + uses.merge(name, 1, Integer::sum)) + ")";
      }
      if (isFolder) {
        walk.folder(root, label, roots.size() == 1 ? "" : label + "/");
      } else {
        walk.entry(root, label);
      }
    }
    return walk.files;
  }

  private void folder(Path folder, String name, String prefix) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(entries::add);
    } catch (IOException e) {
      obstacle(folder, name + "/", Finding.UNREADABLE, Outcome.reason(e));
    } catch (DirectoryIteratorException e) {
      obstacle(folder, name + "/", Finding.UNREADABLE, "the folder cannot be listed to its end");
    }
    for (Path entry : entries) {
      entry(entry, prefix + FileNames.lastOf(entry));
    }
  }

  private void entry(Path path, String name) {
    boolean isLink = Files.isSymbolicLink(path);
    BasicFileAttributes target;
    try {
      target = Files.readAttributes(path, BasicFileAttributes.class);
    } catch (IOException e) {
      if (isLink && !(e instanceof AccessDeniedException)) {
        obstacle(path, name, Finding.SKIPPED, "a link that leads to no file");
      } else {
        obstacle(path, name, Finding.UNREADABLE, Outcome.reason(e));
      }
      return;
    }
    if (target.isRegularFile()) {
      files.add(new CorpusFile(name, path, target.size(), null));
    } else if (!target.isDirectory()) {
      obstacle(path, name, Finding.SKIPPED, "a pipe, a socket or a device");
    } else if (isLink) {
      obstacle(path, name, Finding.SKIPPED, "a link to a folder, which is followed only if named");
    } else {
      folder(path, name, name + "/");
    }
  }

  private void obstacle(Path path, String name, Finding finding, String reason) {
    files.add(new CorpusFile(name, path, 0, new CorpusFile.Obstacle(finding, reason)));
  }
}

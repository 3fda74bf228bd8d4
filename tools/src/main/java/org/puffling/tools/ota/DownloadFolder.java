package org.puffling.tools.ota;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Situation;

/** The folder that receives the new build. Downloads stay in it until that build is there. */
final class DownloadFolder implements Situation.Folder {
  private static final String PART = ".part";

  private final Path path;
  private final Path current;
  private final Set<Path> downloads = new HashSet<>();

  /** {@code current} may lie in the folder, under any name, and is never written to. */
  DownloadFolder(Path path, Path current) throws NotDirectoryException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new NotDirectoryException(path.toString());
    }
    this.path = path;
    this.current = current;
  }

  static Fingerprint fingerprint(Path file) throws IOException {
    try (FileSource source = FileSource.open(file)) {
      return Fingerprint.of(source);
    }
  }

  /** A download that is complete counts as the file itself. */
  @Override
  public Optional<Fingerprint> find(String name) throws IOException {
    Path file = locate(name);
    return Files.isRegularFile(file) ? Optional.of(fingerprint(file)) : Optional.empty();
  }

  /** The file that {@link #find} describes. */
  Path locate(String name) {
    Path own = path.resolve(name);
    Path part = path.resolve(name + PART);
    return !Files.exists(own) && Files.exists(part) ? part : own;
  }

  /** Where the download of {@code name} goes. No published name can replace a user's file so. */
  Path partFor(String name) throws IOException {
    Path part = path.resolve(name + PART);
    try (Outputs outputs = new Outputs(current)) {
      outputs.requireSpared(part);
    }
    Files.createDirectories(path);
    downloads.add(part);
    return part;
  }

  /** The file that the plan found under {@code name}. If that is a download, it is tidied away. */
  Path reuse(String name) throws IOException {
    Path file = locate(name);
    return file.equals(path.resolve(name)) ? file : partFor(name);
  }

  /** Puts {@code build} into the folder, whole or not at all, and deletes the downloads. */
  Path deliver(String name, ByteSource build) throws IOException {
    Path result = path.resolve(name);
    try (Outputs outputs = new Outputs(current)) {
      outputs.createFolders(path);
      build.copyTo(outputs.create(result));
      outputs.commit();
    }
    downloads.remove(result);
    for (Path download : downloads) {
      Files.deleteIfExists(download);
    }
    return result;
  }
}

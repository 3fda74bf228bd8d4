package org.puffling.conformance.output;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** An ordinary file: written under a temporary name beside its destination, and then renamed. */
final class FileOutput extends Output {
  private final Path staged;
  private final RandomAccessFile file;

  FileOutput(Destination destination, Path model) throws IOException {
    super(destination);
    staged = unusedSibling();
    // Unlike Files.createTempFile, this leaves the permissions to the umask.
    destination.attempt(() -> Files.createFile(staged));
    try {
      file = new RandomAccessFile(staged.toFile(), "rw");
    } catch (IOException e) {
      Files.delete(staged);
      throw e;
    }
    inheritPermissions(model);
  }

  @Override
  void keep(byte[] bytes, int offset, int length) throws IOException {
    destination.attempt(() -> file.write(bytes, offset, length));
  }

  @Override
  void finish() throws IOException {
    super.finish();
    if (Files.exists(destination.file())) {
      // Or a power cut just after the rename could cost both the old content and the new.
      destination.attempt(file.getFD()::sync);
    }
    destination.attempt(file::close);
  }

  @Override
  void release() throws IOException {
    file.close();
  }

  void publish() throws IOException {
    destination.attempt(() -> Files.move(staged, destination.file(), ATOMIC_MOVE));
  }

  /** Publishes the file, and puts back what was there if {@code rest} then fails. */
  void publishIf(IoAction rest) throws IOException {
    Path former = unusedSibling();
    boolean existed = Files.exists(destination.file());
    if (existed) {
      destination.attempt(() -> Files.move(destination.file(), former, ATOMIC_MOVE));
    }
    try {
      publish();
      rest.run();
    } catch (IOException e) {
      if (existed) {
        Files.move(former, destination.file(), ATOMIC_MOVE);
      } else {
        Files.deleteIfExists(destination.file());
      }
      throw e;
    }
    Files.deleteIfExists(former);
  }

  void discard() throws IOException {
    Files.deleteIfExists(staged);
  }

  /** A program that is patched in place stays executable, and a private file stays private. */
  private void inheritPermissions(Path model) {
    var former = Files.getFileAttributeView(model, PosixFileAttributeView.class);
    try {
      if (former != null) {
        Files.setPosixFilePermissions(staged, former.readAttributes().permissions());
      }
    } catch (IOException e) {
      // No file is being replaced, or this file system keeps no permissions.
    }
  }

  /** The destination's own name is no part of it, since that may be as long as a name can be. */
  private Path unusedSibling() {
    String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return destination.file().resolveSibling(".puffling-" + random + ".tmp");
  }
}

package org.puffling.conformance.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.CommandException;
import org.puffling.io.Internal;

/**
 * The output files of one command. They appear together and whole, or else whatever stood in their
 * places stays as it was, even after Ctrl-C.
 *
 * <pre>{@code
 * try (Outputs outputs = new Outputs()) {
 *   write(outputs.create(path));
 *   outputs.commit();
 * }
 * }</pre>
 */
@Internal
public final class Outputs implements Closeable {
  private static final Path NULL_DEVICE = Path.of("/dev/null");

  private final List<Path> spared;
  private final List<Output> outputs = new ArrayList<>();
  private final List<FileOutput> files = new ArrayList<>();
  private final Deque<Path> newFolders = new ArrayDeque<>();
  private final Cleanup cleanup = new Cleanup(this::discard);
  private boolean discarded;
  private boolean discardsOne;

  /** No output may replace one of {@code spared}: the inputs that would then be lost, if given. */
  public Outputs(@Nullable Path... spared) {
    this.spared = new ArrayList<>();
    for (Path input : spared) {
      if (input != null) {
        this.spared.add(input);
      }
    }
  }

  /** Makes {@code folder} and those above it. Without a commit, the new ones are removed again. */
  public synchronized void createFolders(Path folder) throws IOException {
    requireRunning();
    if (Files.isDirectory(folder)) {
      return;
    }
    Path parent = folder.getParent();
    if (parent != null) {
      createFolders(parent);
    }
    try {
      newFolders.push(Files.createDirectory(folder));
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(folder)) {
        throw new NotDirectoryException(folder.toString());
      }
    }
  }

  /** A buffered stream, whose bytes {@link #commit} puts at {@code path}. It needs no closing. */
  public OutputStream create(Path path) throws IOException {
    return createLike(path, path);
  }

  /** The same for an output of a known size, which fails at once if the disk has no room. */
  public OutputStream create(Path path, long sizeBytes) throws IOException {
    Destination.of(path).requireRoom(sizeBytes);
    return create(path);
  }

  /** The same, for a file that gets the permissions of {@code model}. */
  public synchronized OutputStream createLike(Path path, Path model) throws IOException {
    requireRunning();
    Destination destination = Destination.of(path);
    if (destination.file().equals(NULL_DEVICE)) {
      discardsOne = true;
      return OutputStream.nullOutputStream();
    }
    for (Output other : outputs) {
      if (other.destination.file().equals(destination.file())) {
        throw CommandException.usage(path + " is named for two outputs");
      }
    }
    requireSpared(path);
    Output output =
        destination.replaceable() ? stage(destination, model) : new StreamOutput(destination);
    outputs.add(output);
    return output.stream();
  }

  /** Refuses a path that is about to be replaced or removed, if it is one of the inputs. */
  public void requireSpared(Path path) throws IOException {
    for (Path input : spared) {
      requireDistinct(path, input);
    }
  }

  /** Refuses an output that is {@code input}, by whatever name or link. */
  public static void requireDistinct(Path output, Path input) throws IOException {
    if (Files.exists(output)
        && Files.exists(input)
        && Files.isSameFile(input, output)
        && !output.equals(NULL_DEVICE)) {
      throw CommandException.usage(output + " is also an input, which the output would destroy");
    }
  }

  /** Whether an output goes to the null device. */
  public synchronized boolean discardsOne() {
    return discardsOne;
  }

  /** Whether no output goes to a pipe or a device, such as the standard output. */
  public boolean sendsNoStream() {
    return files.size() == outputs.size();
  }

  /** Puts every output in its place. */
  public void commit() throws IOException {
    // Whatever can fill a disk or block comes first, and outside the lock that Ctrl-C waits for.
    for (Output output : outputs) {
      output.finish();
    }
    for (Output output : outputs) {
      if (output instanceof StreamOutput stream) {
        stream.send();
      }
    }
    synchronized (this) {
      requireRunning();
      publishFrom(0);
      newFolders.clear();
    }
  }

  /** Discards whatever was not committed. */
  @Override
  public void close() throws IOException {
    try (cleanup) {
      for (Output output : outputs) {
        output.release();
      }
    }
  }

  private FileOutput stage(Destination destination, Path model) throws IOException {
    FileOutput file = new FileOutput(destination, model);
    files.add(file);
    return file;
  }

  /** Renames are atomic only one at a time, so each but the last is ready to be taken back. */
  private void publishFrom(int index) throws IOException {
    if (index == files.size() - 1) {
      files.get(index).publish();
    } else if (index < files.size()) {
      files.get(index).publishIf(() -> publishFrom(index + 1));
    }
  }

  private synchronized void discard() throws IOException {
    discarded = true;
    for (FileOutput file : files) {
      file.discard();
    }
    try {
      while (!newFolders.isEmpty()) {
        Files.deleteIfExists(newFolders.pop());
      }
    } catch (DirectoryNotEmptyException e) {
      // Someone else has begun to use it.
    }
  }

  private void requireRunning() throws InterruptedIOException {
    if (discarded) {
      throw new InterruptedIOException("interrupted");
    }
  }
}

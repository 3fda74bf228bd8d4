package org.puffling.tools.compat;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.output.Cleanup;
import org.puffling.io.ByteSource;
import org.puffling.io.Spool;
import org.puffling.tools.compat.Ranges.Range;

/**
 * An output that goes into byte ranges of a file, and leaves the rest alone. The file may be a
 * whole partition, so it is written in place, but only once the output is whole.
 */
final class RangeOutput extends OutputStream {
  private final Path path;
  private final Ranges ranges;
  private final long roomBytes;
  private final Spool spool = new Spool();
  private boolean isStored;

  RangeOutput(Path path, Ranges ranges) {
    this.path = path;
    this.ranges = ranges;
    this.roomBytes = ranges.totalLength();
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (length > roomBytes - spool.size()) {
      throw new CommandException(
          ExitCode.REFUSED,
          path + ": the result is longer than the " + roomBytes + " bytes of its extents");
    }
    spool.write(bytes, offset, length);
  }

  /** Puts the output in its place. Ctrl-C waits for that. */
  void commit() throws IOException {
    new Cleanup(this::store).close();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  private synchronized void store() throws IOException {
    if (isStored) {
      return;
    }
    isStored = true;
    boolean isNew = Files.notExists(path, LinkOption.NOFOLLOW_LINKS);
    try (FileChannel file = FileChannel.open(path, WRITE, CREATE)) {
      ByteSource content = spool.content(path.toString());
      long position = 0;
      for (Range range : ranges.list()) {
        long length = Math.min(range.length(), content.size() - position);
        if (!range.isHole()) {
          content
              .slice(position, length)
              .copyTo(Channels.newOutputStream(file.position(range.offset())));
        }
        position += length;
      }
    } catch (IOException e) {
      if (isNew) {
        Files.deleteIfExists(path);
      }
      throw new FileSystemException(
          path.toString(), null, "cannot be written: " + Outcome.reason(e));
    }
  }
}

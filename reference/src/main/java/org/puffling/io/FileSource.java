package org.puffling.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file or a block device as a {@link ByteSource}. None of it is held in memory. */
public final class FileSource extends ByteSource implements Closeable {
  /** The JDK copies each read through a native buffer of the same size, and keeps that buffer. */
  private static final int MAX_READ_BYTES = 256 * 1024;

  private final FileChannel channel;

  FileSource(String name, FileChannel channel) throws IOException {
    super(name, channel.size());
    this.channel = channel;
  }

  /** Opens {@code path} for reading. A folder or a pipe is an error. */
  public static FileSource open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "is a folder, not a file");
    }
    FileChannel channel = FileChannel.open(path);
    try {
      channel.position(0); // Fails on a pipe, which would otherwise pass for an empty file.
      return new FileSource(path.toString(), channel);
    } catch (IOException e) {
      channel.close();
      throw new FileSystemException(
          path.toString(), null, "cannot be read out of order; save it to a file first");
    }
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      ByteBuffer part =
          ByteBuffer.wrap(into, offset + done, Math.min(length - done, MAX_READ_BYTES));
      int count = channel.read(part, position + done);
      if (count < 0) {
        throw new FileSystemException(name(), null, "became shorter while it was being read");
      }
      done += count;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

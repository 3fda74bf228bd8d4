package org.puffling.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what is written so that it can be read back: in memory while it is small, and then in a
 * temporary file that does not outlive the process. Closing it discards the content.
 */
@Internal
public final class Spool extends OutputStream {
  private static final int MEMORY_BYTES = 2 << 20;

  private final ByteArrayOutputStream tail = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private long size;

  @Override
  public void write(int value) throws IOException {
    if (tail.size() == MEMORY_BYTES) {
      spill();
    }
    tail.write(value);
    size++;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (tail.size() == MEMORY_BYTES) {
        spill();
      }
      int count = Math.min(length - done, MEMORY_BYTES - tail.size());
      tail.write(bytes, offset + done, count);
      done += count;
    }
    size += length;
  }

  /** The failure to write a temporary file, under the name of its folder, which few users know. */
  public static IOException failure(IOException cause) {
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return new FileSystemException(
        System.getProperty("java.io.tmpdir"),
        null,
        "a temporary file cannot be written"
            + (reason == null ? "" : ": " + reason)
            + "; JAVA_OPTS=-Djava.io.tmpdir=DIR picks another folder");
  }

  /** How many bytes have been written. */
  public long size() {
    return size;
  }

  /** What has been written so far. It can be read until the spool is closed. */
  public ByteSource content(String name) throws IOException {
    return file == null ? ByteSource.of(name, tail.toByteArray()) : new FileSource(name, spill());
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private FileChannel spill() throws IOException {
    try {
      if (file == null) {
        file =
            FileChannel.open(Files.createTempFile("puffling", null), READ, WRITE, DELETE_ON_CLOSE);
      }
      tail.writeTo(Channels.newOutputStream(file));
    } catch (IOException e) {
      throw failure(e);
    }
    tail.reset();
    return file;
  }
}

package org.puffling.block;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.util.Arrays;

/** A file or a device. An error names it, which the JDK's do not. */
record FileDisk(String name, FileChannel channel) implements Storage.Disk {
  /** The JDK copies each transfer through a native buffer of the same size, and keeps that. */
  private static final int MAX_TRANSFER_BYTES = 256 * 1024;

  @Override
  public long size() throws IOException {
    return channel.size();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int wanted = Math.min(length - done, MAX_TRANSFER_BYTES);
      int count = channel.read(ByteBuffer.wrap(into, offset + done, wanted), position + done);
      if (count < 0) {
        Arrays.fill(into, offset + done, offset + length, (byte) 0);
        return;
      }
      done += count;
    }
  }

  @Override
  public void write(long position, byte[] bytes) throws IOException {
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        channel.write(rest, position + rest.position());
      }
    } catch (IOException e) {
      throw named(e);
    }
  }

  @Override
  public void sync() throws IOException {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw named(e);
    }
  }

  private IOException named(IOException failure) {
    return new FileSystemException(
        name, null, failure.getMessage() + "; run the same command again to resume");
  }
}

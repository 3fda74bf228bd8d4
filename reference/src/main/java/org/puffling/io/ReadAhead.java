package org.puffling.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * A speed trick: another thread reads a stream that is costly to make, up to 4 MiB ahead. The bytes
 * and any failure arrive in the same order as without it. It has to be closed.
 */
@Internal
public final class ReadAhead extends BulkInputStream {
  private static final int CHUNK_BYTES = 64 * 1024;
  private static final int CHUNKS = 64;

  private final InputStream in;
  private final ExecutorService reader = Executors.newSingleThreadExecutor();
  private final Queue<Future<byte[]>> chunks = new ArrayDeque<>();
  private ByteArrayInputStream current = new ByteArrayInputStream(new byte[0]);
  private volatile boolean isOver;

  public ReadAhead(InputStream in) {
    this.in = in;
    while (chunks.size() < CHUNKS) {
      chunks.add(reader.submit(this::readChunk));
    }
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    if (current.available() == 0) {
      current = new ByteArrayInputStream(await(chunks.remove()));
      chunks.add(reader.submit(this::readChunk));
    }
    return current.read(into, offset, length);
  }

  /** Waits for the other thread. It is not interrupted, since that would close a file under it. */
  @Override
  public void close() throws IOException {
    isOver = true;
    reader.shutdown();
    try {
      reader.awaitTermination(1, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private byte[] readChunk() throws IOException {
    if (isOver) {
      return new byte[0];
    }
    byte[] chunk = new byte[CHUNK_BYTES];
    int count = -1;
    try {
      count = in.read(chunk);
    } finally {
      if (count < 0) {
        isOver = true;
      }
    }
    return count == CHUNK_BYTES ? chunk : Arrays.copyOf(chunk, Math.max(0, count));
  }

  private static byte[] await(Future<byte[]> chunk) throws IOException {
    try {
      return chunk.get();
    } catch (InterruptedException e) {
      throw interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      } else if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      } else if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  private static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted");
  }
}

package org.puffling.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;

/**
 * A named input of known size that can be read at any position, from several threads at once.
 *
 * <pre>{@code
 * ByteSource small = ByteSource.of("old.gz", bytes);
 * try (FileSource large = FileSource.open(Path.of("new.gz"))) { ... }
 * }</pre>
 */
public abstract class ByteSource {
  private static final int COPY_BYTES = 64 * 1024;

  private final String name;
  private final long size;

  /** For a source of your own, which has only to implement {@link #read}. */
  protected ByteSource(String name, long size) {
    this.name = name;
    this.size = size;
  }

  /** A view of {@code bytes}, which are not copied. Messages call it {@code name}. */
  public static ByteSource of(String name, byte[] bytes) {
    return new ByteSource(name, bytes.length) {
      @Override
      public void read(long position, byte[] into, int offset, int length) {
        System.arraycopy(bytes, Math.toIntExact(position), into, offset, length);
      }
    };
  }

  /** Reads exactly {@code length} bytes, which the caller knows to lie inside the source. */
  public abstract void read(long position, byte[] into, int offset, int length) throws IOException;

  /** The name that messages use. */
  public final String name() {
    return name;
  }

  /** The size in bytes. */
  public final long size() {
    return size;
  }

  /** The {@code length} bytes at {@code position}, or as many as the source has there. */
  public final byte[] bytes(long position, int length) throws IOException {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(length, size - position))];
    if (bytes.length > 0) {
      read(position, bytes, 0, bytes.length);
    }
    return bytes;
  }

  /** Whether the bytes at {@code position} are {@code magic}, one byte to a character. */
  @Internal
  public final boolean has(long position, String magic) throws IOException {
    return Arrays.equals(bytes(position, magic.length()), magic.getBytes(ISO_8859_1));
  }

  /** A view of a part. Refusals still give positions in the whole. */
  public final ByteSource slice(long start, long length) {
    Objects.checkFromIndexSize(start, length, size);
    ByteSource whole = this;
    return new ByteSource(name, length) {
      @Override
      public void read(long position, byte[] into, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(position, count, length);
        whole.read(start + position, into, offset, count);
      }

      @Override
      public Place at(long position) {
        return whole.at(start + position);
      }
    };
  }

  /** A view of everything from {@code start} on. */
  public final ByteSource from(long start) {
    return slice(start, size - start);
  }

  /** An unbuffered stream over the source. It need not be closed. */
  public final InputStream stream() {
    return new BulkInputStream() {
      private long position;

      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        int count = (int) Math.min(length, size - position);
        if (count == 0) {
          return -1;
        }
        ByteSource.this.read(position, into, offset, count);
        position += count;
        return count;
      }
    };
  }

  /** Writes the whole source to {@code out}. */
  public final void copyTo(OutputStream out) throws IOException {
    byte[] buffer = new byte[(int) Math.min(size, COPY_BYTES)];
    for (long position = 0; position < size; position += buffer.length) {
      int count = (int) Math.min(buffer.length, size - position);
      read(position, buffer, 0, count);
      out.write(buffer, 0, count);
    }
  }

  /** The place of a byte, for a refusal. */
  @Internal
  public Place at(long position) {
    return new Place(name, "byte " + position);
  }
}

package org.puffling.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.function.LongFunction;

/**
 * Reads named fields in order, and owns bounds and position so that a check takes one line.
 *
 * <pre>{@code
 * long count = in.u32le("chunk count");
 * in.require(count > 0, SOME_RULE, "the chunk count is %d", count);
 * }</pre>
 *
 * <p>A refusal points at the start of the field read last. Input that ends inside a field breaks
 * the rule given to the constructor.
 */
@Internal
public final class ByteReader {
  private static final int MAX_BUFFER_BYTES = 16 * 1024;

  private final InputStream in;
  private final LongFunction<Place> places;
  private final Rule cutShort;
  private Fields fields = Fields.NONE;

  private byte[] buffer = new byte[0];
  private long bufferPosition;
  private int next;
  private int limit;
  private long fieldPosition;

  /** Reads {@code source} from its start. */
  public ByteReader(ByteSource source, Rule cutShort) {
    this(source.stream(), source::at, cutShort);
  }

  /** Reads a stream, and may read ahead in it. {@code places} names its positions. */
  public ByteReader(InputStream in, LongFunction<Place> places, Rule cutShort) {
    this.in = in;
    this.places = places;
    this.cutShort = cutShort;
  }

  /** Reports each number that is read from now on to {@code fields}. */
  public ByteReader explainTo(Fields fields) {
    this.fields = fields;
    return this;
  }

  /** How many bytes have been taken. */
  public long position() {
    return bufferPosition + next;
  }

  public boolean atEnd() throws IOException {
    return next == limit && !fill();
  }

  public int u8(String field) throws IOException {
    begin();
    return (int) end(field, nextByte(field));
  }

  public int u16be(String field) throws IOException {
    begin();
    return (int) end(field, (nextByte(field) << 8) | nextByte(field));
  }

  public long u32be(String field) throws IOException {
    begin();
    return end(field, Long.reverseBytes(nextLittleEndian(4, field)) >>> 32);
  }

  public int u16le(String field) throws IOException {
    begin();
    return (int) end(field, nextLittleEndian(2, field));
  }

  public long u32le(String field) throws IOException {
    begin();
    return end(field, nextLittleEndian(4, field));
  }

  /** A value of 2^63 or more comes out negative. */
  public long u64le(String field) throws IOException {
    begin();
    return end(field, nextLittleEndian(8, field));
  }

  /** Takes {@code magic}, one byte to a character. Any other bytes break {@code rule}. */
  public void magic(String magic, Rule rule) throws IOException {
    byte[] found = bytes(magic.length(), "magic");
    String hex = HexFormat.of().formatHex(found);
    require(
        new String(found, ISO_8859_1).equals(magic), rule, "the bytes '%s' are not %s", hex, magic);
    explain("magic", magic);
  }

  /** Reads {@code length} bytes. Memory grows with the bytes that arrive, not with the claim. */
  public byte[] bytes(int length, String field) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    copy(length, bytes, field);
    return bytes.toByteArray();
  }

  public void skip(long length, String field) throws IOException {
    copy(length, OutputStream.nullOutputStream(), field);
  }

  public void copy(long length, OutputStream out, String field) throws IOException {
    begin();
    for (long left = length; left > 0; ) {
      int count = available(left, field);
      out.write(buffer, next, count);
      next += count;
      left -= count;
    }
  }

  public void read(byte[] into, int offset, int length, String field) throws IOException {
    begin();
    for (int done = 0; done < length; ) {
      int count = available(length - done, field);
      System.arraycopy(buffer, next, into, offset + done, count);
      next += count;
      done += count;
    }
  }

  /**
   * Up to {@code maxLength} of the next bytes, as far as they are at hand, for a caller that takes
   * many fields at once. There are none while fields are being explained.
   */
  public ByteBuffer buffered(long maxLength) {
    long length = fields == Fields.NONE ? Math.min(maxLength, limit - next) : 0;
    return ByteBuffer.wrap(buffer, next, (int) Math.max(0, length));
  }

  /** Takes bytes that {@link #buffered} has shown. */
  public void skipBuffered(int length) {
    next += length;
  }

  /** Starts a field of a format's own coding, to be read with {@link #nextByte}. */
  public void begin() {
    fieldPosition = position();
  }

  /** Takes one byte of the field that has begun. */
  public int nextByte(String field) throws IOException {
    if (next == limit) {
      available(1, field);
    }
    return buffer[next++] & 0xFF;
  }

  /** Takes {@code byteCount} bytes of the field that has begun, the lowest first. */
  public long nextLittleEndian(int byteCount, String field) throws IOException {
    long value = 0;
    for (int i = 0; i < byteCount; i++) {
      value |= (long) nextByte(field) << (8 * i);
    }
    return value;
  }

  /** Ends the field that has begun, and returns its {@code value}. */
  public long end(String field, long value) {
    if (fields != Fields.NONE) {
      explain(field, value);
    }
    return value;
  }

  /** Reports the bytes read last as {@code field}. Numbers report themselves. */
  public void explain(String field, Object value) {
    fields.add(fieldPosition, position() - fieldPosition, field, value);
  }

  /** Refuses the input, at the field read last, unless {@code holds}. */
  public void require(boolean holds, Rule rule, String format, Object... values)
      throws InvalidInputException {
    if (!holds) {
      throw place().invalid(rule, format, values);
    }
  }

  /** The start of the field read last. */
  public Place place() {
    return places.apply(fieldPosition);
  }

  private int available(long wanted, String field) throws IOException {
    if (atEnd()) {
      throw places.apply(position()).invalid(cutShort, "the data ends in the field '%s'", field);
    }
    return (int) Math.min(wanted, limit - next);
  }

  private boolean fill() throws IOException {
    if (buffer.length < MAX_BUFFER_BYTES) { // Many readers see only one short header.
      buffer = new byte[Math.max(256, 4 * buffer.length)];
    }
    bufferPosition += limit;
    next = 0;
    limit = Math.max(0, in.read(buffer));
    return limit > 0;
  }
}

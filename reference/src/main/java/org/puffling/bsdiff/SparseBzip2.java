package org.puffling.bsdiff;

import static org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream.MAX_BLOCKSIZE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes one bzip2 stream, quickly where the content has megabytes of zeros in a row, as the diff
 * bytes of large files do. The blocks of a stream are independent, so a block of zeros is
 * compressed once and then repeated. The library makes each block as a stream of its own, and this
 * class splices them:
 *
 * <pre>
 * "BZh9" | block mark, checksum, data | ... | end mark, checksum of the checksums | padding
 *  32      48          32        any          48        32                          0 to 7 bits
 * </pre>
 */
final class SparseBzip2 extends OutputStream {
  static final int ZERO_BLOCK_BYTES = 4 << 20;

  private static final byte[] HEADER = {'B', 'Z', 'h', '0' + MAX_BLOCKSIZE};
  private static final long END_MARK = 0x177245385090L;
  private static final int MARK_BITS = 48;
  private static final byte[] ZEROS = new byte[1 << 16];

  /** A little less than a block holds once runs are shortened, so the library begins no other. */
  private static final int BLOCK_BYTES = 899_900;

  /** A run of 4 to 255 equal bytes is shortened to 4 of them and a count. */
  private static final int MIN_RUN_BYTES = 4;

  private static final int MAX_RUN_BYTES = 255;

  private final OutputStream out;
  private long bits;
  private int bitCount;
  private int checksum;

  private final ByteArrayOutputStream block = new ByteArrayOutputStream();
  private @Nullable OutputStream encoder;
  private int blockBytes;
  private byte runValue;
  private int runBytes;

  private byte @Nullable [] zeroBlock;
  private int heldZeros;

  SparseBzip2(OutputStream out) throws IOException {
    this.out = out;
    out.write(HEADER);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int at = offset; at < offset + length; ) {
      int count = Math.min(ZEROS.length, offset + length - at);
      if (Arrays.equals(bytes, at, at + count, ZEROS, 0, count)) {
        holdZeros(count);
      } else {
        releaseZeros();
        encode(bytes, at, at + count);
      }
      at += count;
    }
  }

  @Override
  public void close() throws IOException {
    releaseZeros();
    endBlock();
    writeBits(END_MARK, MARK_BITS);
    writeBits(Integer.toUnsignedLong(checksum), Integer.SIZE);
    writeBits(0, Byte.SIZE - 1);
    out.close();
  }

  private void holdZeros(int count) throws IOException {
    heldZeros += count;
    if (heldZeros < ZERO_BLOCK_BYTES) {
      return;
    }
    heldZeros -= ZERO_BLOCK_BYTES;
    endBlock();
    if (zeroBlock == null) {
      encodeZeros(ZERO_BLOCK_BYTES);
      zeroBlock = takeBlock();
    }
    splice(zeroBlock);
  }

  private void releaseZeros() throws IOException {
    encodeZeros(heldZeros);
    heldZeros = 0;
  }

  private void encodeZeros(int count) throws IOException {
    for (int left = count; left > 0; left -= ZEROS.length) {
      encode(ZEROS, 0, Math.min(left, ZEROS.length));
    }
  }

  private void encode(byte[] bytes, int start, int end) throws IOException {
    for (int at = start; at < end; ) {
      if (encoder == null) {
        encoder = new BZip2CompressorOutputStream(block, MAX_BLOCKSIZE);
      }
      int from = at;
      for (; at < end && blockBytes < BLOCK_BYTES; at++) {
        runBytes = bytes[at] == runValue && runBytes < MAX_RUN_BYTES ? runBytes + 1 : 1;
        runValue = bytes[at];
        if (runBytes <= MIN_RUN_BYTES) {
          blockBytes += runBytes == MIN_RUN_BYTES ? 2 : 1;
        }
      }
      encoder.write(bytes, from, at - from);
      if (blockBytes >= BLOCK_BYTES) {
        endBlock();
      }
    }
  }

  private void endBlock() throws IOException {
    if (encoder != null) {
      splice(takeBlock());
    }
  }

  /** The open block, as a whole stream. */
  private byte[] takeBlock() throws IOException {
    Objects.requireNonNull(encoder).close();
    byte[] stream = block.toByteArray();
    block.reset();
    encoder = null;
    blockBytes = 0;
    runBytes = 0;
    return stream;
  }

  /** Copies the only block of {@code stream}. It ends where the end mark is found. */
  private void splice(byte[] stream) throws IOException {
    int tailBytes = (MARK_BITS + Integer.SIZE) / Byte.SIZE + 1;
    int tailStart = stream.length - tailBytes;
    BigInteger tail = new BigInteger(1, stream, tailStart, tailBytes).shiftRight(Integer.SIZE);
    int padding = 0;
    while (((tail.longValue() >>> padding) & ((1L << MARK_BITS) - 1)) != END_MARK) {
      padding++;
    }
    for (int at = HEADER.length; at < tailStart; at++) {
      writeBits(stream[at] & 0xFF, Byte.SIZE);
    }
    writeBits((stream[tailStart] & 0xFF) >>> padding, Byte.SIZE - padding);
    int blockChecksum = ByteBuffer.wrap(stream).getInt(HEADER.length + MARK_BITS / Byte.SIZE);
    checksum = Integer.rotateLeft(checksum, 1) ^ blockChecksum;
  }

  private void writeBits(long value, int count) throws IOException {
    bits = (bits << count) | value;
    for (bitCount += count; bitCount >= Byte.SIZE; bitCount -= Byte.SIZE) {
      out.write((int) (bits >>> (bitCount - Byte.SIZE)));
    }
  }
}

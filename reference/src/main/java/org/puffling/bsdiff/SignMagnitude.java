package org.puffling.bsdiff;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.puffling.io.ByteReader;

/**
 * The numbers of a patch (BSDIFF-NUMBER). They are not two's complement: -2 is {@code 02 00 00 00
 * 00 00 00 80}, and zero has two spellings.
 */
final class SignMagnitude {
  private static final long SIGN = 1L << 63;

  private SignMagnitude() {}

  static long read(ByteReader in, String field) throws IOException {
    in.begin();
    long bits = in.nextLittleEndian(Long.BYTES, field);
    long magnitude = bits & ~SIGN;
    return in.end(field, (bits & SIGN) == 0 ? magnitude : -magnitude);
  }

  static void write(OutputStream out, long... numbers) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * numbers.length);
    for (long number : numbers) {
      bytes.order(ByteOrder.LITTLE_ENDIAN).putLong(number < 0 ? -number | SIGN : number);
    }
    out.write(bytes.array());
  }
}

package org.puffling.imgdiff;

import static org.puffling.imgdiff.ImgdiffRule.IMGDIFF_INFLATE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import org.puffling.io.ByteSource;

/** The JVM's zlib, on bare deflate streams. */
final class Zlib {
  private static final int BUFFER_BYTES = 8 * 1024;

  private Zlib() {}

  /**
   * Inflates the stream at the start of {@code slice}. It stops soon after it has written more than
   * {@code maxBytes}.
   */
  static void inflate(ByteSource slice, long maxBytes, OutputStream out) throws IOException {
    Inflater inflater = new Inflater(true);
    try {
      byte[] buffer = new byte[BUFFER_BYTES];
      while (!inflater.finished() && inflater.getBytesWritten() <= maxBytes) {
        int count = inflater.inflate(buffer);
        out.write(buffer, 0, count);
        if (count == 0 && !inflater.finished() && inflater.needsInput()) {
          if (inflater.getBytesRead() == slice.size()) {
            throw new DataFormatException("it ends before its final block does");
          }
          inflater.setInput(slice.bytes(inflater.getBytesRead(), BUFFER_BYTES));
        }
      }
    } catch (DataFormatException e) {
      throw slice
          .at(0)
          .invalid(
              IMGDIFF_INFLATE,
              "these %d bytes do not inflate (%s); is this the right source?",
              slice.size(),
              Objects.requireNonNullElse(e.getMessage(), "malformed"));
    } finally {
      inflater.end();
    }
  }

  /** Deflates all of {@code in}, and leaves {@code out} open. */
  static void deflate(InputStream in, Settings settings, OutputStream out) throws IOException {
    Deflater deflater = start(settings);
    try {
      DeflaterOutputStream stream = new DeflaterOutputStream(out, deflater, BUFFER_BYTES);
      in.transferTo(stream);
      stream.finish();
    } finally {
      deflater.end();
    }
  }

  /** Whether {@code plain} deflates to exactly {@code wanted}. It stops at the first difference. */
  static boolean reproduces(byte[] plain, Settings settings, ByteSource wanted) throws IOException {
    Deflater deflater = start(settings);
    try {
      deflater.setInput(plain);
      deflater.finish();
      byte[] buffer = new byte[BUFFER_BYTES];
      while (!deflater.finished()) {
        long position = deflater.getBytesWritten();
        int count = deflater.deflate(buffer);
        if (!Arrays.equals(Arrays.copyOf(buffer, count), wanted.bytes(position, count))) {
          return false;
        }
      }
      return deflater.getBytesWritten() == wanted.size();
    } finally {
      deflater.end();
    }
  }

  private static Deflater start(Settings settings) {
    Deflater deflater = new Deflater(settings.level(), true);
    deflater.setStrategy(settings.strategy());
    return deflater;
  }
}

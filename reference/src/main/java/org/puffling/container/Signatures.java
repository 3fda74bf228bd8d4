package org.puffling.container;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.puffling.io.ByteSource;

/** Searches a file for the bytes with which a gzip member or a zip entry begins. */
final class Signatures {
  private static final int WINDOW_BYTES = 16 * 1024;
  private static final int MAX_SIGNATURE_BYTES = 4;

  record Found(FileType container, long byteOffset) {}

  private final ByteSource file;
  private final boolean wantsGzip;
  private final boolean wantsZip;
  private byte[] window = new byte[0];
  private long windowOffset;

  Signatures(ByteSource file, FileType type) {
    this.file = file;
    wantsGzip = type == FileType.AUTO || type == FileType.GZIP;
    wantsZip = type == FileType.AUTO || type == FileType.ZIP;
  }

  /** The first signature at or after {@code from}, which never goes back. */
  @Nullable Found next(long from) throws IOException {
    for (long position = from; position + MAX_SIGNATURE_BYTES <= file.size(); ) {
      if (position + MAX_SIGNATURE_BYTES > windowOffset + window.length) {
        window = file.bytes(position, WINDOW_BYTES);
        windowOffset = position;
      }
      int index = (int) (position - windowOffset);
      for (; index + MAX_SIGNATURE_BYTES <= window.length; index++) {
        if (isGzip(index) || isZip(index)) {
          return new Found(isZip(index) ? FileType.ZIP : FileType.GZIP, windowOffset + index);
        }
      }
      position = windowOffset + index;
    }
    return null;
  }

  private boolean isGzip(int i) {
    return window[i] == 0x1F && window[i + 1] == (byte) 0x8B && window[i + 2] == 8 && wantsGzip;
  }

  private boolean isZip(int i) {
    return window[i] == 'P'
        && window[i + 1] == 'K'
        && window[i + 2] == 3
        && window[i + 3] == 4
        && wantsZip;
  }
}

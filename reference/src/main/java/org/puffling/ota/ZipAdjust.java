package org.puffling.ota;

import java.io.IOException;
import java.io.OutputStream;
import org.puffling.io.ByteSource;

/**
 * Brings a zip into the normal form between which OpenDelta makes its patches.
 *
 * <pre>{@code
 * try (FileSource build = FileSource.open(Path.of("build.zip"))) {
 *   ZipAdjust.adjust(build, true, out); // The store form.
 * }
 * }</pre>
 *
 * <p>Memory does not grow with the size or the number of the entries. Each is checked as it is
 * written, so after a refusal what has been written must be thrown away.
 */
public final class ZipAdjust {
  private ZipAdjust() {}

  /**
   * Writes the entries of {@code zip} without gaps, flags, extra fields, comments or signature. It
   * leaves {@code out} open.
   *
   * @param decompress whether deflated entries become stored ones, which gives the store form
   */
  public static void adjust(ByteSource zip, boolean decompress, OutputStream out)
      throws IOException {
    Directory directory = Directory.find(zip);
    try (ZipWriter writer = new ZipWriter(out);
        EntryData data = new EntryData()) {
      directory.forEach(
          zip,
          entry -> {
            boolean deflated = entry.method() == Zip.DEFLATED;
            if (entry.method() == Zip.STORED || (deflated && decompress)) {
              writer.begin(entry, Zip.STORED, entry.sizeBytes());
              data.unpack(entry, out);
              return;
            }
            if (deflated) {
              data.unpack(entry, OutputStream.nullOutputStream());
            }
            writer.begin(entry, entry.method(), entry.data().size());
            entry.data().copyTo(out);
          });
      writer.finish(zip, directory);
    }
  }
}

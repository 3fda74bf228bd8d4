package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_LIMIT;
import static org.puffling.vcdiff.VcdiffRule.VCDIFF_LZMA;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.io.BulkInputStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;
import org.tukaani.xz.LZMA2InputStream;

/**
 * The LZMA2 stream that runs through all compressed sections of one kind. It is never finished, so
 * it reports an end wherever a section ends, and goes on when it is given the next.
 *
 * <p>The library allocates its whole dictionary at once, and a patch may claim 4 GiB. So we start
 * with a small one. Should the output outgrow it, we decode again from the start with a larger one.
 */
final class LzmaStream extends BulkInputStream {
  /** What xdelta3 uses, so that its patches are decoded only once. */
  private static final int FIRST_DICTIONARY_BYTES = 256 * 1024;

  private static final int MAX_DICTIONARY_BYTES = 64 << 20;

  private final List<ByteSource> sections = new ArrayList<>();
  private int nextSection;
  private InputStream packed = InputStream.nullInputStream();
  private @Nullable InputStream decoder;
  private long claimedDictionaryBytes;
  private long dictionaryBytes;
  private long position;
  private long end;

  /** Appends a section, after which {@code plainLength} more bytes can be read. */
  InputStream continueWith(ByteSource section, long plainLength) throws IOException {
    ByteSource chunks = section;
    if (end == 0) {
      claimedDictionaryBytes = XzFrame.dictionaryBytes(section);
      dictionaryBytes = Math.min(claimedDictionaryBytes, FIRST_DICTIONARY_BYTES);
      chunks = section.from(XzFrame.HEADER_BYTES);
    } else if (dictionaryBytes == claimedDictionaryBytes) { // We will never start again.
      sections.clear();
      nextSection = 0;
    }
    XzFrame.requireWholeChunks(chunks, plainLength);
    sections.add(chunks);
    end += plainLength;
    return this;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int count = (int) Math.min(length, end - position);
    if (count == 0) {
      return -1;
    }
    while (dictionaryBytes < Math.min(position + count, claimedDictionaryBytes)) {
      growDictionary();
    }
    try {
      if (decoder == null) {
        nextSection = 0;
        packed = InputStream.nullInputStream();
        decoder = new LZMA2InputStream(new PackedBytes(), (int) dictionaryBytes);
        decoder.skipNBytes(position);
      }
      position += decoder.readNBytes(into, offset, count);
      return count;
    } catch (UncheckedIOException fileTrouble) {
      throw fileTrouble.getCause();
    } catch (IOException | IndexOutOfBoundsException e) {
      throw place().invalid(VCDIFF_LZMA, "the LZMA data is damaged");
    }
  }

  private void growDictionary() throws IOException {
    if (dictionaryBytes == MAX_DICTIONARY_BYTES) {
      throw place()
          .unsupported(
              VCDIFF_LIMIT,
              "a dictionary of %d bytes is past the limit of %d",
              claimedDictionaryBytes,
              MAX_DICTIONARY_BYTES);
    }
    dictionaryBytes = Math.min(2 * dictionaryBytes, claimedDictionaryBytes);
    decoder = null;
  }

  private Place place() {
    return sections.get(sections.size() - 1).at(0);
  }

  /** The sections end to end. Fails unchecked, so that trouble with a file is not called damage. */
  private final class PackedBytes extends BulkInputStream {
    @Override
    protected int readSome(byte[] into, int offset, int length) {
      try {
        int count = packed.read(into, offset, length);
        if (count < 0 && nextSection < sections.size()) {
          packed = sections.get(nextSection++).stream();
          return packed.read(into, offset, length);
        }
        return count;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}

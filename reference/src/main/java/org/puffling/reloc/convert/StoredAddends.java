package org.puffling.reloc.convert;

import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import org.puffling.io.ByteSource;

/** A file in which some words are replaced by the addends that RELR has no room for. */
final class StoredAddends extends ByteSource {
  private final ByteSource file;
  private final int wordBytes;
  private final NavigableMap<Long, Long> addendsByOffset;

  StoredAddends(ByteSource file, int wordBytes, NavigableMap<Long, Long> addendsByOffset) {
    super(file.name(), file.size());
    this.file = file;
    this.wordBytes = wordBytes;
    this.addendsByOffset = addendsByOffset;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    file.read(position, into, offset, length);
    for (Map.Entry<Long, Long> word :
        addendsByOffset.subMap(position - wordBytes + 1, position + length).entrySet()) {
      for (int i = 0; i < wordBytes; i++) {
        long index = word.getKey() + i - position;
        if (index >= 0 && index < length) {
          into[offset + (int) index] = (byte) (word.getValue() >> (8 * i));
        }
      }
    }
  }
}

package org.puffling.vcdiff;

import java.io.IOException;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;

/** Walks through the windows of a patch. Nothing but the patch's end tells which is the last. */
final class Windows {
  private final ByteSource patch;
  private final Header header;
  private final Fields fields;
  private long position;
  private long count;

  Windows(ByteSource patch, Header header, Fields fields) {
    this.patch = patch;
    this.header = header;
    this.fields = fields;
    this.position = header.length();
  }

  boolean hasNext() {
    return position < patch.size();
  }

  Window next() throws IOException {
    Fields part = fields.part(position, "window " + ++count);
    Window window = Window.read(patch.from(position), header, part);
    long offset =
        window.stored().size() - window.sections().stream().mapToLong(s -> s.stored().size()).sum();
    for (Section section : window.sections()) {
      long length = section.stored().size();
      part.add(offset, length, section.name(), section.compressed() ? "compressed" : "plain");
      offset += length;
    }
    position += window.stored().size();
    return window;
  }
}

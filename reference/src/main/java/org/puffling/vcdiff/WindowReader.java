package org.puffling.vcdiff;

import java.io.IOException;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;

/** Walks through the windows of a patch. Nothing but the patch's end tells which is the last. */
final class WindowReader {
  private final ByteSource patch;
  private final Header header;
  private long position;

  WindowReader(ByteSource patch, Header header) {
    this.patch = patch;
    this.header = header;
    this.position = header.length();
  }

  boolean hasNext() {
    return position < patch.size();
  }

  /** Where the next window begins. */
  long position() {
    return position;
  }

  Window next() throws IOException {
    return next(Fields.NONE);
  }

  Window next(Fields fields) throws IOException {
    Window window = Window.read(patch.from(position), header, fields);
    position += window.stored().size();
    return window;
  }
}

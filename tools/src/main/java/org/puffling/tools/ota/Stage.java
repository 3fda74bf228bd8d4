package org.puffling.tools.ota;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Place;
import org.puffling.io.Spool;
import org.puffling.ota.chain.ChainRule;
import org.puffling.ota.chain.Fingerprint;

/** A build on its way through the patches. Closing it discards what has been made. */
final class Stage implements Closeable {
  private ByteSource content;
  private Spool spool = new Spool();

  /** Writes the next content from the present one. */
  @FunctionalInterface
  interface Change {
    void write(ByteSource content, OutputStream out) throws IOException;
  }

  Stage(ByteSource start) {
    content = start;
  }

  ByteSource content() {
    return content;
  }

  /** Replaces the content by what {@code change} makes of it, which has to be {@code expected}. */
  void advance(String name, Fingerprint expected, Change change) throws IOException {
    Spool former = spool;
    try (former) {
      spool = new Spool();
      change.write(content, new Limited(spool, expected.size(), name));
      content = spool.content(name);
    }
    expected.require(content);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  /** A tiny patch can describe more than any disk holds. */
  private static final class Limited extends OutputStream {
    private final Spool spool;
    private final long limitBytes;
    private final String name;

    Limited(Spool spool, long limitBytes, String name) {
      this.spool = spool;
      this.limitBytes = limitBytes;
      this.name = name;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (length > limitBytes - spool.size()) {
        throw new Place(name, "byte " + limitBytes)
            .invalid(
                ChainRule.CHAIN_MATCH,
                "there are more than the %d bytes that the .delta states",
                limitBytes);
      }
      spool.write(bytes, offset, length);
    }
  }
}

package org.puffling.conformance.suite;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.puffling.io.Internal;

/**
 * The bytes of a file in a case. They are produced on demand, and may be more than memory holds.
 */
@Internal
public record Content(List<Piece> pieces) implements ExpectedFile {
  /** Writes the pieces one after another. */
  public void writeTo(OutputStream out) throws IOException {
    for (Piece piece : pieces) {
      piece.writeTo(out);
    }
  }

  /** A part of a content. */
  public sealed interface Piece {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Bytes that the case spells out. */
  public record Spelled(byte[] bytes) implements Piece {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      out.write(bytes);
    }
  }

  /** A file of the corpora, or with {@code gunzip} its decompressed content. */
  public record Stored(Path file, boolean gunzip) implements Piece {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      try (InputStream stored = Files.newInputStream(file);
          InputStream in = gunzip ? new GZIPInputStream(stored) : stored) {
        in.transferTo(out);
      }
    }
  }

  /** Another piece, many times over. */
  public record Repeated(Piece piece, long times) implements Piece {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      for (long i = 0; i < times; i++) {
        piece.writeTo(out);
      }
    }
  }
}

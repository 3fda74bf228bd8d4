package org.puffling.bsdiff;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.puffling.bsdiff.match.Match;
import org.puffling.io.ByteSource;
import org.puffling.io.Spool;

/**
 * The content of a patch before compression. Each match makes one triple, whose extra bytes are
 * those up to the next match. Only the triples are kept, in a spool. The diff bytes and the extra
 * bytes are read from the files as they are written.
 */
final class Delta {
  private static final int TRIPLE_BYTES = 3 * Long.BYTES;
  private static final int BUFFER_BYTES = 64 * 1024;

  /** A triple, with the positions at which a patcher stands before it. */
  private record Triple(
      long targetAt, long sourceAt, long diffLength, long extraLength, long seek) {}

  private interface Step {
    void take(Triple triple) throws IOException;
  }

  /** Takes matches in the target's order. They do not overlap there. Closing it ends the delta. */
  static final class Builder implements Closeable {
    private final Spool spool = new Spool();
    private final DataOutputStream triples = new DataOutputStream(spool);
    private long diffBytes;

    // The match whose triple is still open. It begins as an empty one at the start of both files:
    // a triple seeks last, so that is how the first real match is reached.
    private long targetEnd;
    private long sourceEnd;
    private long length;

    void add(long targetStart, long sourceStart, long matchLength) throws IOException {
      if (targetStart != targetEnd || sourceStart != sourceEnd) {
        endTriple(targetStart - targetEnd, sourceStart - sourceEnd);
      }
      length += matchLength;
      diffBytes += matchLength;
      targetEnd = targetStart + matchLength;
      sourceEnd = sourceStart + matchLength;
    }

    /** For a patcher that will be given the source from {@code sourceStart} on. */
    void addAll(List<Match> matches, int sourceStart) throws IOException {
      for (Match match : matches) {
        add(match.targetStart(), match.sourceStart() - sourceStart, match.length());
      }
    }

    Delta build(ByteSource source, ByteSource target) throws IOException {
      if (target.size() > 0) {
        endTriple(target.size() - targetEnd, 0);
      }
      return new Delta(source, target, spool.content("triples"), diffBytes);
    }

    @Override
    public void close() throws IOException {
      spool.close();
    }

    private void endTriple(long extraLength, long seek) throws IOException {
      triples.writeLong(length);
      triples.writeLong(extraLength);
      triples.writeLong(seek);
      length = 0;
    }
  }

  private final ByteSource source;
  private final ByteSource target;
  private final ByteSource triples;
  private final long diffBytes;

  private Delta(ByteSource source, ByteSource target, ByteSource triples, long diffBytes) {
    this.source = source;
    this.target = target;
    this.triples = triples;
    this.diffBytes = diffBytes;
  }

  long targetSize() {
    return target.size();
  }

  long triplesBytes() {
    return triples.size();
  }

  long diffBytes() {
    return diffBytes;
  }

  void writeTriples(OutputStream out) throws IOException {
    forEach(triple -> writeNumbers(triple, out));
  }

  void writeDiff(OutputStream out) throws IOException {
    forEach(triple -> writeDifferences(triple, out));
  }

  void writeExtra(OutputStream out) throws IOException {
    forEach(triple -> writeExtraBytes(triple, out));
  }

  void writeInterleaved(OutputStream out) throws IOException {
    forEach(
        triple -> {
          writeNumbers(triple, out);
          writeDifferences(triple, out);
          writeExtraBytes(triple, out);
        });
  }

  private void forEach(Step step) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(triples.stream()));
    long targetAt = 0;
    long sourceAt = 0;
    for (long left = triples.size() / TRIPLE_BYTES; left > 0; left--) {
      Triple triple = new Triple(targetAt, sourceAt, in.readLong(), in.readLong(), in.readLong());
      step.take(triple);
      targetAt += triple.diffLength() + triple.extraLength();
      sourceAt += triple.diffLength() + triple.seek();
    }
  }

  private static void writeNumbers(Triple triple, OutputStream out) throws IOException {
    SignMagnitude.write(out, triple.diffLength(), triple.extraLength(), triple.seek());
  }

  private void writeDifferences(Triple triple, OutputStream out) throws IOException {
    for (long done = 0; done < triple.diffLength(); done += BUFFER_BYTES) {
      int count = (int) Math.min(BUFFER_BYTES, triple.diffLength() - done);
      byte[] differences = target.bytes(triple.targetAt() + done, count);
      byte[] old = source.bytes(triple.sourceAt() + done, count);
      for (int i = 0; i < count; i++) {
        differences[i] = (byte) (differences[i] - old[i]);
      }
      out.write(differences);
    }
  }

  private void writeExtraBytes(Triple triple, OutputStream out) throws IOException {
    target.slice(triple.targetAt() + triple.diffLength(), triple.extraLength()).copyTo(out);
  }
}

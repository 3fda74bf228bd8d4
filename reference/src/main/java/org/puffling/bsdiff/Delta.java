package org.puffling.bsdiff;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The content of a patch before compression. Each match makes one triple, whose extra bytes are
 * those up to the next match.
 */
final class Delta {
  private static final int BUFFER_BYTES = 16 * 1024;

  private record Triple(Match match, int extraLength, int seek) {}

  private final byte[] source;
  private final byte[] target;
  private final List<Triple> triples = new ArrayList<>();

  /**
   * The matches are in the target's order and do not overlap there. The patcher will be given the
   * source from {@code sourceStart} on.
   */
  Delta(byte[] source, int sourceStart, byte[] target, List<Match> matches) {
    this.source = source;
    this.target = target;
    // A triple seeks last, so unless a match begins both files the first triple has no diff bytes.
    Match last = new Match(0, sourceStart, 0);
    for (Match match : matches) {
      int extraLength = match.targetStart() - last.targetEnd();
      int seek = match.sourceStart() - last.sourceEnd();
      if (extraLength == 0 && seek == 0) {
        last = new Match(last.targetStart(), last.sourceStart(), last.length() + match.length());
      } else {
        triples.add(new Triple(last, extraLength, seek));
        last = match;
      }
    }
    if (target.length > 0) {
      triples.add(new Triple(last, target.length - last.targetEnd(), 0));
    }
  }

  long targetSize() {
    return target.length;
  }

  long triplesBytes() {
    return 3L * Long.BYTES * triples.size();
  }

  long diffBytes() {
    return triples.stream().mapToLong(triple -> triple.match().length()).sum();
  }

  void writeTriples(OutputStream out) throws IOException {
    for (Triple triple : triples) {
      writeNumbers(triple, out);
    }
  }

  void writeDiff(OutputStream out) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    for (Triple triple : triples) {
      writeDifferences(triple.match(), buffer, out);
    }
  }

  void writeExtra(OutputStream out) throws IOException {
    for (Triple triple : triples) {
      out.write(target, triple.match().targetEnd(), triple.extraLength());
    }
  }

  void writeInterleaved(OutputStream out) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    for (Triple triple : triples) {
      writeNumbers(triple, out);
      writeDifferences(triple.match(), buffer, out);
      out.write(target, triple.match().targetEnd(), triple.extraLength());
    }
  }

  private static void writeNumbers(Triple triple, OutputStream out) throws IOException {
    SignMagnitude.write(out, triple.match().length(), triple.extraLength(), triple.seek());
  }

  private void writeDifferences(Match match, byte[] buffer, OutputStream out) throws IOException {
    for (int done = 0; done < match.length(); ) {
      int count = Math.min(buffer.length, match.length() - done);
      int targetAt = match.targetStart() + done;
      int sourceAt = match.sourceStart() + done;
      for (int i = 0; i < count; i++) {
        buffer[i] = (byte) (target[targetAt + i] - source[sourceAt + i]);
      }
      out.write(buffer, 0, count);
      done += count;
    }
  }
}

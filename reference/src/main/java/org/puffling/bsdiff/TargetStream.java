package org.puffling.bsdiff;

import static org.puffling.bsdiff.BsdiffRule.BSDIFF_LENGTHS;
import static org.puffling.bsdiff.BsdiffRule.BSDIFF_LIMITS;
import static org.puffling.bsdiff.BsdiffRule.BSDIFF_SEEK;

import java.io.IOException;
import org.puffling.io.BulkInputStream;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;

/**
 * The target of a patch, made as it is read (BSDIFF-TRIPLE). The read that delivers the last byte,
 * or for an empty target the first read, also checks the ends of the patch's streams. It need not
 * be closed.
 */
@Internal
public final class TargetStream extends BulkInputStream {
  /** How far the triples that write nothing may outnumber the bytes written. */
  private static final int SPARE_IDLE_TRIPLES = 1 << 16;

  private final SourceWindow source;
  private final PatchReader patch;

  private long written;
  private long diffBytes;
  private long tripleCount;
  private long idleTriples;

  private long diffLeft;
  private long extraLeft;
  private long sourcePosition;
  private long nextSourcePosition;

  TargetStream(ByteSource source, PatchReader patch) {
    this.source = new SourceWindow(source);
    this.patch = patch;
  }

  /** The size that the patch claims. A patch that does not deliver as much is refused later. */
  public long targetSize() {
    return patch.targetSize();
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && written < targetSize()) {
      int count = 0;
      if (diffLeft > 0) {
        count = (int) Math.min(diffLeft, length - done);
        patch.diff().read(into, offset + done, count, "diff bytes");
        source.add(sourcePosition, into, offset + done, count);
        sourcePosition += count;
        diffLeft -= count;
      } else if (extraLeft > 0) {
        count = (int) Math.min(extraLeft, length - done);
        patch.extra().read(into, offset + done, count, "extra bytes");
        extraLeft -= count;
      } else {
        readTriple(patch.triples());
      }
      done += count;
      written += count;
    }
    if (written == targetSize()) {
      patch.finish();
    }
    return done == 0 ? -1 : done;
  }

  /** Reports what the triples came to, as fields that span the patch. */
  void explainTotals(long patchSize, Fields fields) {
    fields.add(0, patchSize, "triples", tripleCount);
    fields.add(0, patchSize, "diff bytes", diffBytes);
    fields.add(0, patchSize, "extra bytes", written - diffBytes);
  }

  private void readTriple(ByteReader triples) throws IOException {
    sourcePosition = nextSourcePosition;
    diffLeft = readLength(triples, "diff length", targetSize() - written);
    move(triples, diffLeft);
    extraLeft = readLength(triples, "extra length", targetSize() - written - diffLeft);
    move(triples, SignMagnitude.read(triples, "seek"));
    tripleCount++;
    diffBytes += diffLeft;

    // Millions of these compress to a few bytes, and no size in the header bounds them.
    if (diffLeft == 0 && extraLeft == 0 && ++idleTriples - written > SPARE_IDLE_TRIPLES) {
      throw triples
          .place()
          .unsupported(
              BSDIFF_LIMITS,
              "%d triples write nothing after %d bytes, past the limit of %d more than those",
              idleTriples,
              written,
              SPARE_IDLE_TRIPLES);
    }
  }

  private static long readLength(ByteReader triples, String field, long room) throws IOException {
    long length = SignMagnitude.read(triples, field);
    if (length < 0 || length > room) {
      throw triples
          .place()
          .invalid(
              BSDIFF_LENGTHS, "the %s is %d, and the target lacks %d bytes", field, length, room);
    }
    return length;
  }

  private void move(ByteReader triples, long distance) throws IOException {
    try {
      nextSourcePosition = Math.addExact(nextSourcePosition, distance);
    } catch (ArithmeticException e) {
      throw triples
          .place()
          .invalid(
              BSDIFF_SEEK,
              "moving by %d from source position %d overflows 64 bits",
              distance,
              nextSourcePosition);
    }
  }
}

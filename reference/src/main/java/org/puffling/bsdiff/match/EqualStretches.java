package org.puffling.bsdiff.match;

import static org.puffling.bsdiff.match.SampleTable.SAMPLE_BYTES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.puffling.io.ByteSource;

/**
 * The stretches of the target that stand unchanged in the source, as far as hashing finds them.
 * Most of a new release is such stretches, and what they copy need not be sorted.
 */
final class EqualStretches {
  static final EqualStretches NONE = new EqualStretches(List.of(), new BitSet());

  private static final int SAMPLE_SPACING_BYTES = 256;
  private static final int MIN_BYTES = 64;

  /** The source of a shorter stretch is sorted all the same, since other matches may need it. */
  private static final int MIN_UNSORTED_BYTES = 1024;

  /** In the target's order. They do not overlap there. */
  private final List<Match> stretches;

  private final BitSet wholesale;

  private EqualStretches(List<Match> stretches, BitSet wholesale) {
    this.stretches = stretches;
    this.wholesale = wholesale;
  }

  static EqualStretches find(byte[] source, byte[] target) throws IOException {
    SampleTable samples = new SampleTable(ByteSource.of("source", source), SAMPLE_SPACING_BYTES);
    List<Match> stretches = new ArrayList<>();
    Match last = new Match(0, 0, 0);
    for (int at = 0; at <= target.length - SAMPLE_BYTES; ) {
      int found = (int) samples.find(target, at);
      if (found == SampleTable.NOT_FOUND) {
        at++;
        continue;
      }
      Match stretch = grow(source, found, target, at, last.targetEnd());
      // Of repeated data the table knows only the first copy, and the one in line may be better.
      long inLine = (long) last.sourceEnd() + at - last.targetEnd();
      if (inLine != found && inLine < source.length) {
        Match rival = grow(source, (int) inLine, target, at, last.targetEnd());
        stretch = rival.length() >= stretch.length() ? rival : stretch;
      }
      if (stretch.length() >= MIN_BYTES) {
        stretches.add(stretch);
        last = stretch;
      }
      at = Math.max(at + 1, stretch.targetEnd());
    }
    BitSet wholesale = repeats(source, samples);
    for (Match stretch : stretches) {
      if (stretch.length() >= MIN_UNSORTED_BYTES) {
        wholesale.set(stretch.sourceStart(), stretch.sourceEnd());
      }
    }
    return new EqualStretches(stretches, wholesale);
  }

  /** The source bytes that long stretches copy, or that only repeat earlier ones. */
  BitSet wholesale() {
    return wholesale;
  }

  /** How many bytes of the target the stretches cover. */
  int targetBytes() {
    return stretches.stream().mapToInt(Match::length).sum();
  }

  /** Where a stretch copies this target byte from, or {@link SourceIndex#NOT_FOUND}. */
  int sourceOf(int targetAt) {
    int low = 0;
    int high = stretches.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      Match stretch = stretches.get(middle);
      if (targetAt < stretch.targetStart()) {
        high = middle;
      } else if (targetAt >= stretch.targetEnd()) {
        low = middle + 1;
      } else {
        return stretch.sourceStart() + targetAt - stretch.targetStart();
      }
    }
    return SourceIndex.NOT_FOUND;
  }

  private static BitSet repeats(byte[] source, SampleTable samples) {
    BitSet repeats = new BitSet(source.length);
    for (int at = 0; at <= source.length - MIN_UNSORTED_BYTES; ) {
      int first = (int) samples.find(source, at);
      int length =
          first == at ? 0 : SourceIndex.commonLength(source, first, source, at, source.length - at);
      if (length >= MIN_UNSORTED_BYTES) {
        repeats.set(at, at + length);
      }
      at += Math.max(1, length / SAMPLE_SPACING_BYTES) * SAMPLE_SPACING_BYTES;
    }
    return repeats;
  }

  /** The equal bytes around these positions, from target position {@code earliest} at most. */
  private static Match grow(byte[] source, int sourceAt, byte[] target, int at, int earliest) {
    int most = Math.min(sourceAt, at - earliest);
    int before = 0;
    while (before < most && source[sourceAt - before - 1] == target[at - before - 1]) {
      before++;
    }
    int after = SourceIndex.commonLength(source, sourceAt, target, at, target.length - at);
    return new Match(at - before, sourceAt - before, before + after);
  }
}

package org.puffling.bsdiff.match;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.puffling.io.Internal;

/**
 * Sorts the suffixes of a text in linear time by induced sorting (SA-IS: Nong, Zhang and Chan,
 * 2009).
 *
 * <p>A suffix is <i>rising</i> if it is smaller than the suffix after it, and <i>falling</i> if
 * not; the paper says S and L. A <i>valley</i> (LMS) is a rising suffix after a falling one. The
 * suffixes that begin with one symbol share a <i>bucket</i>, where the falling ones come first.
 * Given the order of the valleys, two passes induce the order of all others:
 *
 * <pre>
 * position   0 1 2 3 4 5       bucket                        a a a | b | n n
 * text       b a n a n a       valleys, at the buckets' ends . 3 1 | . | . .
 * kind       F R F R F F       falling, from left to right   5 3 1 | 0 | 4 2
 * valley       *   *           rising, from right to left    5 3 1 | 0 | 4 2
 * </pre>
 *
 * <p>The same passes, begun with the valleys in any order, sort the <i>pieces</i> that run from
 * each valley to the next: here "ana" at 1, and "ana" with the text's end at 3, which is smaller.
 * Writing each piece as its rank gives a text of at most half the length, here 1 0, whose suffixes
 * are in the valleys' order. If ranks repeat, that text is sorted by recursion.
 */
@Internal
public final class SuffixSort {
  private static final int EMPTY = -1;

  private final IntUnaryOperator text;
  private final int length;
  private final int alphabetSize;

  /** Its first {@code length} slots take the result, and hold the shorter text on the way. */
  private final int[] suffixes;

  private final BitSet valleys;

  /** Where each bucket starts, and at last where the final one ends. */
  private final int[] bucketStarts;

  private SuffixSort(IntUnaryOperator text, int length, int alphabetSize, int[] suffixes) {
    this.text = text;
    this.length = length;
    this.alphabetSize = alphabetSize;
    this.suffixes = suffixes;
    this.valleys = new BitSet(length);
    this.bucketStarts = new int[alphabetSize + 1];
  }

  /** The start of each suffix, in ascending order of unsigned bytes. A prefix comes first. */
  public static int[] sort(byte[] text) {
    int[] suffixes = new int[text.length];
    if (text.length > 0) {
      new SuffixSort(i -> text[i] & 0xFF, text.length, 256, suffixes).sort();
    }
    return suffixes;
  }

  private void sort() {
    classify();
    int valleyCount = sortPieces();
    int rankCount = writeShorterText(valleyCount);
    sortValleys(valleyCount, rankCount);

    // From the last valley down, since each moves to the right, over those already moved.
    Arrays.fill(suffixes, valleyCount, length, EMPTY);
    int[] ends = bucketEnds();
    for (int i = valleyCount - 1; i >= 0; i--) {
      int valley = suffixes[i];
      suffixes[i] = EMPTY;
      suffixes[--ends[symbol(valley)]] = valley;
    }
    induce();
  }

  /** Finds the valleys and the buckets. The last suffix falls, to the empty one. */
  private void classify() {
    boolean nextRises = false;
    int next = -1;
    for (int i = length - 1; i >= 0; i--) {
      int symbol = symbol(i);
      boolean rises = symbol < next || (symbol == next && nextRises);
      if (nextRises && !rises) {
        valleys.set(i + 1);
      }
      bucketStarts[symbol + 1]++;
      nextRises = rises;
      next = symbol;
    }
    for (int symbol = 0; symbol < alphabetSize; symbol++) {
      bucketStarts[symbol + 1] += bucketStarts[symbol];
    }
  }

  /** Leaves the valleys at the front, in the order of their pieces, and returns their number. */
  private int sortPieces() {
    Arrays.fill(suffixes, 0, length, EMPTY);
    int[] ends = bucketEnds();
    for (int valley = nextValley(0); valley < length; valley = nextValley(valley)) {
      suffixes[--ends[symbol(valley)]] = valley;
    }
    induce();
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (valleys.get(suffixes[i])) {
        suffixes[count++] = suffixes[i];
      }
    }
    return count;
  }

  /** Leaves the pieces' ranks at the back, in the text's order, and returns how many differ. */
  private int writeShorterText(int valleyCount) {
    Arrays.fill(suffixes, valleyCount, length, EMPTY);
    int rankCount = 0;
    for (int i = 0; i < valleyCount; i++) {
      if (i == 0 || !samePiece(suffixes[i - 1], suffixes[i])) {
        rankCount++;
      }
      // Valleys are never neighbours, so half of a position is a slot of its own.
      suffixes[valleyCount + suffixes[i] / 2] = rankCount - 1;
    }
    int back = length;
    for (int i = length - 1; i >= valleyCount; i--) {
      if (suffixes[i] != EMPTY) {
        suffixes[--back] = suffixes[i];
      }
    }
    return rankCount;
  }

  private boolean samePiece(int first, int second) {
    int span = nextValley(first) - first;
    if (nextValley(second) - second != span || Math.max(first, second) + span == length) {
      return false; // Only one piece holds the text's end.
    }
    for (int i = 0; i <= span; i++) {
      if (symbol(first + i) != symbol(second + i)) {
        return false;
      }
    }
    return true;
  }

  /** Leaves the valleys at the front, in their final order. */
  private void sortValleys(int valleyCount, int rankCount) {
    if (rankCount == valleyCount) {
      return; // No two pieces are alike, so they have decided it.
    }
    int back = length - valleyCount;
    int[] shared = suffixes;
    new SuffixSort(i -> shared[back + i], valleyCount, rankCount, shared).sort();

    // The result counts in valleys. The shorter text gives way to a table of their positions.
    int slot = back;
    for (int valley = nextValley(0); valley < length; valley = nextValley(valley)) {
      suffixes[slot++] = valley;
    }
    for (int i = 0; i < valleyCount; i++) {
      suffixes[i] = suffixes[back + suffixes[i]];
    }
  }

  /** Each suffix that a pass meets puts the one before it into the next free slot of its bucket. */
  private void induce() {
    int[] free = Arrays.copyOf(bucketStarts, alphabetSize);
    suffixes[free[symbol(length - 1)]++] = length - 1; // Induced by the empty suffix.
    for (int i = 0; i < length; i++) {
      int suffix = suffixes[i];
      // This pass meets only valleys and falling suffixes, so an equal symbol before one falls.
      if (suffix > 0 && symbol(suffix - 1) >= symbol(suffix)) {
        suffixes[free[symbol(suffix - 1)]++] = suffix - 1;
      }
    }

    System.arraycopy(bucketStarts, 1, free, 0, alphabetSize);
    for (int i = length - 1; i >= 0; i--) {
      int suffix = suffixes[i];
      if (suffix > 0) {
        int before = symbol(suffix - 1);
        int first = symbol(suffix);
        // The suffix itself rises if it stands in the part of its bucket that this pass has filled.
        if (before < first || (before == first && i >= free[first])) {
          suffixes[--free[before]] = suffix - 1;
        }
      }
    }
  }

  private int[] bucketEnds() {
    return Arrays.copyOfRange(bucketStarts, 1, alphabetSize + 1);
  }

  /** The first valley after {@code position}, or the text's end. */
  private int nextValley(int position) {
    int valley = valleys.nextSetBit(position + 1);
    return valley < 0 ? length : valley;
  }

  private int symbol(int position) {
    return text.applyAsInt(position);
  }
}

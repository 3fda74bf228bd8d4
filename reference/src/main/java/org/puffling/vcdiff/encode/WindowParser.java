package org.puffling.vcdiff.encode;

import java.io.IOException;
import java.util.Arrays;

/**
 * Chooses the copies of one window. At each byte it takes the one that saves most, unless one of
 * the next few bytes begins a better. An address is as VCDIFF has it: the segment, then the window.
 */
final class WindowParser {
  private static final int MIN_COPY_BYTES = 4;
  private static final int CANDIDATES = 24;
  private static final int LOOK_AHEAD_BYTES = 3;

  /** A copy of this length is taken at once, and only its end is indexed. */
  private static final int LONG_COPY_BYTES = 256;

  /** From this length on, a copy says where the source will probably go on after a stray one. */
  private static final int ANCHOR_COPY_BYTES = 32;

  /** An opcode and an address. */
  private static final int MIN_COPY_COST_BYTES = 2;

  private record Copy(int start, int length, int address, int savedBytes) {
    int end() {
      return start + length;
    }
  }

  /** Saving one byte does not pay for cutting an ADD in two. */
  private static final Copy NONE = new Copy(0, 0, 0, 1);

  private final SourceSeeds sourceSeeds;
  private final SourcePages source;
  private final byte[] window;
  private final WindowWriter out;
  private final TargetSeeds targetSeeds;
  private final long[] candidates = new long[CANDIDATES];

  /**
   * Source position less window position, for the last copy from the source and the last anchor.
   */
  private long shift;

  private long anchorShift;
  private int written;
  private int indexed;

  WindowParser(SourceSeeds sourceSeeds, SourcePages source, byte[] window, WindowWriter out) {
    this.sourceSeeds = sourceSeeds;
    this.source = source;
    this.window = window;
    this.out = out;
    targetSeeds = new TargetSeeds(window);
  }

  /**
   * Takes the source position that probably matches the window's start, and gives the next one's.
   */
  long parse(long expected) throws IOException {
    shift = expected;
    anchorShift = expected;
    Copy best = NONE;
    int foundAt = 0;
    for (int at = 0; at + MIN_COPY_BYTES <= window.length; at++) {
      Copy copy = bestAt(at);
      if (copy.savedBytes() > best.savedBytes()) {
        best = copy;
        foundAt = at;
      }
      if (best.length() >= LONG_COPY_BYTES
          || (best.length() > 0 && (at - foundAt >= LOOK_AHEAD_BYTES || at + 1 >= best.end()))) {
        write(best);
        at = best.end() - 1;
        best = NONE;
      }
    }
    if (best.length() > 0) {
      write(best);
    }
    out.add(written, window.length);
    return anchorShift + window.length;
  }

  private Copy bestAt(int at) throws IOException {
    for (indexed = Math.max(indexed, at - LONG_COPY_BYTES); indexed < at; indexed++) {
      targetSeeds.add(indexed);
    }
    Copy best = fromSource(at + shift, at, NONE);
    best = anchorShift == shift ? best : fromSource(at + anchorShift, at, best);
    int count =
        at + SourceSeeds.SEED_BYTES <= window.length ? sourceSeeds.find(window, at, candidates) : 0;
    for (int i = 0; i < count && best.length() < LONG_COPY_BYTES; i++) {
      best = fromSource(candidates[i], at, best);
    }
    count = targetSeeds.find(at, candidates);
    for (int i = 0; i < count && best.length() < LONG_COPY_BYTES; i++) {
      best = fromWindow((int) candidates[i], at, best);
    }
    return best;
  }

  private Copy fromSource(long position, int at, Copy rival) throws IOException {
    long address = position - out.segmentStart();
    if (address < 0 || address >= out.segmentBytes() || source.get(position) != window[at]) {
      return rival;
    }
    int limit = (int) Math.min(window.length - at, out.segmentBytes() - address);
    int ahead = source.equalFrom(position, window, at, limit);
    int back = 0;
    while (back < Math.min(at - written, address)
        && source.get(position - back - 1) == window[at - back - 1]) {
      back++;
    }
    return better(at - back, back + ahead, (int) address - back, rival);
  }

  /** Such a copy may run into the bytes that it writes, which makes a run. */
  private Copy fromWindow(int from, int at, Copy rival) {
    if (window[from] != window[at]) {
      return rival;
    }
    int limit = window.length - at;
    int equal = Arrays.mismatch(window, from, from + limit, window, at, at + limit);
    return better(at, equal < 0 ? limit : equal, out.segmentBytes() + from, rival);
  }

  private Copy better(int start, int length, int address, Copy rival) {
    if (length < MIN_COPY_BYTES || length - MIN_COPY_COST_BYTES <= rival.savedBytes()) {
      return rival;
    }
    int savedBytes = length - out.copyCostBytes(start, length, address);
    return savedBytes > rival.savedBytes() ? new Copy(start, length, address, savedBytes) : rival;
  }

  private void write(Copy copy) {
    out.add(written, copy.start());
    out.copy(copy.start(), copy.length(), copy.address());
    written = copy.end();
    if (copy.address() < out.segmentBytes()) {
      shift = out.segmentStart() + copy.address() - copy.start();
      anchorShift = copy.length() >= ANCHOR_COPY_BYTES ? shift : anchorShift;
    }
  }
}

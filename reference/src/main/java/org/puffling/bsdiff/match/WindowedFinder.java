package org.puffling.bsdiff.match;

import static org.puffling.bsdiff.match.SampleTable.SAMPLE_BYTES;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/**
 * Finds matches between files of any size, for one window of the target at a time.
 *
 * <p>The source is cut into pages. The samples that a window shares with the source vote for their
 * pages, wherever those are. The winners are laid end to end, and stand in for the source:
 *
 * <pre>
 * source     | a | b | c | d | e | f | g | h |
 * window     g g h h new b b
 * stand-in   | b | g | h |
 * </pre>
 */
@Internal
public final class WindowedFinder {
  /** A window may draw on this many times its size of the source. */
  public static final int SOURCE_PER_WINDOW = 2;

  private static final int PAGES_PER_WINDOW = 256;
  private static final int MIN_SPACING_BYTES = 64;

  /** Keeps the table of samples under one and a half times the size of a window. */
  private static final int WINDOW_BYTES_PER_SAMPLE = 16;

  /** Crosses repeated data quickly and, being odd, still lands on some of the samples within. */
  private static final int REPEAT_STRIDE_BYTES = 13;

  /** Takes the matches in the target's order, with their positions in the whole files. */
  @FunctionalInterface
  public interface Receiver {
    void add(long targetStart, long sourceStart, long length) throws IOException;
  }

  private final ByteSource source;
  private final int windowBytes;
  private final int pageBytes;
  private final long spacingBytes;
  private final SampleTable samples;

  /** The source position less the target position, at the last sample that was found. */
  private long shift;

  /** {@code windowBytes} is a power of two, of 256 or more. */
  public WindowedFinder(ByteSource source, int windowBytes) throws IOException {
    this.source = source;
    this.windowBytes = windowBytes;
    pageBytes = windowBytes / PAGES_PER_WINDOW;
    long maxSamples = windowBytes / WINDOW_BYTES_PER_SAMPLE;
    spacingBytes = Math.max(MIN_SPACING_BYTES, 2 * Long.highestOneBit(source.size() / maxSamples));
    samples = new SampleTable(source, spacingBytes);
  }

  public void find(ByteSource target, Receiver receiver) throws IOException {
    for (long start = 0; start < target.size(); start += windowBytes) {
      byte[] window = target.bytes(start, windowBytes);
      long[] pageStarts = choosePages(window, start);
      for (Match match : MatchFinder.between(read(pageStarts), window)) {
        // Page by page, since neighbours in the stand-in may be far apart in the source.
        for (int at = match.sourceStart(); at < match.sourceEnd(); ) {
          int length = Math.min(pageBytes - at % pageBytes, match.sourceEnd() - at);
          long targetAt = start + match.targetStart() + at - match.sourceStart();
          receiver.add(targetAt, pageStarts[at / pageBytes] + at % pageBytes, length);
          at += length;
        }
      }
    }
  }

  /** Where the pages with the most votes start, in ascending order. */
  private long[] choosePages(byte[] window, long start) {
    Map<Long, Integer> votes = new HashMap<>();
    int nextGuess = 0;
    for (int at = 0; at < window.length; ) {
      long found =
          at + SAMPLE_BYTES <= window.length ? samples.find(window, at) : SampleTable.NOT_FOUND;
      if (found != SampleTable.NOT_FOUND && !samples.isRepeated(found)) {
        shift = found - (start + at);
        voteAround(found, votes);
        at = (int) Math.min(at + spacingBytes, window.length); // A copy has its next sample there.
        continue;
      }
      // Changed or repeated data is most likely in line with the last sample.
      if (at >= nextGuess) {
        voteAround(start + at + shift, votes);
        vote(found, votes);
        nextGuess = at + pageBytes;
      }
      at += found == SampleTable.NOT_FOUND ? 1 : REPEAT_STRIDE_BYTES;
    }
    return votes.keySet().stream()
        .sorted(
            Comparator.comparing((Long page) -> votes.get(page))
                .reversed()
                .thenComparing(Comparator.naturalOrder()))
        .limit(SOURCE_PER_WINDOW * PAGES_PER_WINDOW)
        .mapToLong(page -> page * pageBytes)
        .sorted()
        .toArray();
  }

  /** A copy may reach up to the samples on either side. */
  private void voteAround(long sourceAt, Map<Long, Integer> votes) {
    long reach = Math.min(Math.max(spacingBytes, pageBytes), windowBytes);
    for (long at = sourceAt - reach; at <= sourceAt + reach; at += pageBytes) {
      vote(at, votes);
    }
  }

  private void vote(long sourceAt, Map<Long, Integer> votes) {
    if (sourceAt >= 0 && sourceAt / pageBytes * pageBytes < source.size()) {
      votes.merge(sourceAt / pageBytes, 1, Integer::sum);
    }
  }

  /** The stand-in. Only the source's last page can be short. */
  private byte[] read(long[] pageStarts) throws IOException {
    int size = 0;
    for (long pageStart : pageStarts) {
      size += (int) Math.min(pageBytes, source.size() - pageStart);
    }
    byte[] pages = new byte[size];
    for (int at = 0; at < size; at += pageBytes) {
      source.read(pageStarts[at / pageBytes], pages, at, Math.min(pageBytes, size - at));
    }
    return pages;
  }
}

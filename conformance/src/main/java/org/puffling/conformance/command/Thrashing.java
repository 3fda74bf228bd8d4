package org.puffling.conformance.command;

/**
 * Tells from readings of the garbage collector, some seconds apart, that the heap is too small. It
 * takes three signs together, since a healthy run may show any two for a while.
 */
final class Thrashing {
  /** Of the time that passes, this much goes into full collections. */
  private static final double MIN_COLLECTING_SHARE = 0.8;

  /** They leave the heap this full. */
  private static final double MIN_FULLNESS = 0.9;

  /** And that goes on for so many of them. In a large heap, one alone may take many seconds. */
  private static final int MIN_COLLECTIONS = 10;

  /**
   * The clock and the collector's totals at one moment.
   *
   * @param fullness the share of the largest heap that the last collection left in use
   */
  record Reading(long clockMillis, long collectingMillis, long collections, double fullness) {}

  private Reading last;
  private long futileCollections;

  Thrashing(Reading first) {
    last = first;
  }

  /** Each period is judged alone, so one in which the process was suspended taints no other. */
  boolean isShownBy(Reading now) {
    long passedMillis = now.clockMillis - last.clockMillis;
    boolean isFutile =
        now.collectingMillis - last.collectingMillis >= MIN_COLLECTING_SHARE * passedMillis
            && now.fullness >= MIN_FULLNESS;
    futileCollections = isFutile ? futileCollections + now.collections - last.collections : 0;
    last = now;
    return futileCollections >= MIN_COLLECTIONS;
  }
}

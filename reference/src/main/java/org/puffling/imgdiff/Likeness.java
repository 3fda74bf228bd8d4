package org.puffling.imgdiff;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stream whose inflated content is most like another's. A stream is known by its
 * <i>marks</i>: the hashes of its stretches of 16 bytes, of which only those with a certain pattern
 * are kept. Equal stretches thus give equal marks wherever they stand.
 */
final class Likeness {
  private static final int SAMPLED_BYTES = 1 << 18;
  private static final int HASH_BITS_PER_BYTE = 4;

  /** One hash in 32 has this many leading zeros. */
  private static final int MARK_ZEROS = 5;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final Collection<WholeStream> candidates;
  private @Nullable Map<Long, WholeStream> owners;

  /** The candidates are inflated only once there is a question. */
  Likeness(Collection<WholeStream> candidates) {
    this.candidates = candidates;
  }

  /** The candidate that shares the most marks with {@code target}, if any shares one. */
  Optional<WholeStream> mostLike(WholeStream target) throws IOException {
    Map<Long, WholeStream> known = owners();
    Map<WholeStream, Integer> votes = new LinkedHashMap<>();
    for (long mark : known.isEmpty() ? Set.<Long>of() : marks(target)) {
      WholeStream owner = known.get(mark);
      if (owner != null) {
        votes.merge(owner, 1, Integer::sum);
      }
    }
    return votes.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  private Map<Long, WholeStream> owners() throws IOException {
    if (owners == null) {
      owners = new HashMap<>();
      Set<Long> common = new HashSet<>();
      for (WholeStream candidate : candidates) {
        for (long mark : marks(candidate)) {
          if (owners.put(mark, candidate) != null) {
            common.add(mark);
          }
        }
      }
      common.forEach(owners::remove); // They would all vote for whichever came last.
    }
    return owners;
  }

  private static Set<Long> marks(WholeStream stream) throws IOException {
    byte[] plain = stream.inflate().orElse(new byte[0]);
    Set<Long> marks = new LinkedHashSet<>();
    long window = 0;
    for (int i = 0; i < Math.min(plain.length, SAMPLED_BYTES); i++) {
      window = (window << HASH_BITS_PER_BYTE) + plain[i];
      if (Long.numberOfLeadingZeros(window * GOLDEN_RATIO) >= MARK_ZEROS) {
        marks.add(window);
      }
    }
    return marks;
  }
}

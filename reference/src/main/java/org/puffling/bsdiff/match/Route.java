package org.puffling.bsdiff.match;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way to cover the target so far, as a chain from its last match back to its first. Routes
 * share their past. The last match has no end yet, so going on with it makes no new object.
 *
 * @param before the route that this one branched from
 * @param beforeEnd where the last match of that route ends; extra bytes follow up to {@code start}
 * @param start the target position at which the last match begins
 * @param shift that match's source position less its target position
 */
record Route(@Nullable Route before, int beforeEnd, int start, int shift) {
  /** The matches in order, if the last one ends at target position {@code end}. */
  List<Match> matches(int end) {
    List<Match> matches = new ArrayList<>();
    int matchEnd = end;
    for (Route route = this; route != null; route = route.before) {
      if (matchEnd > route.start) {
        matches.add(new Match(route.start, route.start + route.shift, matchEnd - route.start));
      }
      matchEnd = route.beforeEnd;
    }
    Collections.reverse(matches);
    return matches;
  }
}

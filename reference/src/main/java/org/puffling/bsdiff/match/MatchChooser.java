package org.puffling.bsdiff.match;

import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the matches for a part of the target, as a search for the cheapest route through it.
 *
 * <p>A target byte is either an extra byte, or a diff byte in some <i>lane</i>: a fixed shift
 * between target and source. Entering a lane costs a triple. Of all possible lanes only a few are
 * open at a time. Byte by byte, the chooser keeps the cheapest route that ends in each of them, and
 * the cheapest that ends in extra bytes; this is Viterbi's algorithm, with {@link Costs} as prices.
 *
 * <pre>
 * source     the cat sat on a mat
 * target     the bat sat on the mat
 * shift  0   ====x==========xxxxx      one difference is cheaper than a new triple
 * shift -2     xxxxxxxxxxxxxxxx====    four equal bytes save less than their triple costs
 * </pre>
 *
 * <p>Where no open lane matches the next few bytes, the index proposes another. No choice is final
 * before the part's end, so a poor proposal costs only time. Searches are spaced by the matches
 * that they find, and all other work for a byte is bounded, so repetitive data is no slower.
 */
final class MatchChooser {
  private static final int MAX_LANES = 8;

  /** How far back a lane may be entered from where it was found. A power of two. */
  private static final int HISTORY_BYTES = 256;

  /** The look back ends once entering earlier has become this much dearer than the best entry. */
  private static final int LOOK_BACK_SLACK = 8 * Costs.TYPICAL_EXTRA_BYTE;

  /** So many bytes at each end of an exact stretch are weighed, and those between are skipped. */
  private static final int MARGIN_BYTES = 64;

  /** A {@link NearMatch} is sought this often, and up to this far past the last match. */
  private static final int NEAR_SEARCH_SPACING_BYTES = 8;

  private static final int NEAR_SEARCH_BYTES = 256;

  /** Above the cost of any route through a part, and still safe to add to. */
  private static final int UNREACHABLE = Integer.MAX_VALUE / 2;

  /** A range of the target, of at most 1 MiB so that costs fit an int. */
  record Part(int start, int end) {}

  /** The cheapest known route to some state, whose last match ends at {@code matchEnd}. */
  private static class State {
    Route route;
    int matchEnd;
    int cost;

    State(Route route, int matchEnd, int cost) {
      this.route = route;
      this.matchEnd = matchEnd;
      this.cost = cost;
    }

    final void set(State other) {
      route = other.route;
      matchEnd = other.matchEnd;
      cost = other.cost;
    }

    final int sourceEnd() {
      return matchEnd + route.shift();
    }

    final int costToEnter(int sourcePosition) {
      return cost + Costs.triple(sourcePosition - sourceEnd());
    }

    final Route branch(int start, int shift) {
      return new Route(route, matchEnd, start, shift);
    }
  }

  private final class Lane extends State {
    final int shift;
    final Costs.DiffBytes diffBytes = costs.new DiffBytes();

    /** The last target position at which this lane was new or the cheapest. */
    int lastUsed;

    Lane(Route route, int position, int cost) {
      super(route, position, cost);
      this.shift = route.shift();
      this.lastUsed = position;
    }
  }

  private final byte[] source;
  private final SourceIndex index;
  private final byte[] target;
  private final int end;
  private final Costs costs = new Costs();

  private final List<Lane> lanes = new ArrayList<>();
  private final State extra;

  /** The cheapest state at each position from {@link #historyStart} on, in a ring. */
  private final State[] history = new State[HISTORY_BYTES];

  private int historyStart;
  private int position;

  MatchChooser(byte[] source, SourceIndex index, byte[] target, Part part) {
    this.source = source;
    this.index = index;
    this.target = target;
    this.end = part.end();
    position = part.start();
    historyStart = position;
    Route nothing = new Route(null, position, position, 0);
    lanes.add(new Lane(nothing, position, 0));
    extra = new State(nothing, position, Costs.EXTRA_LENGTH);
    for (int i = 0; i < history.length; i++) {
      history[i] = new State(nothing, position, 0);
    }
  }

  List<Match> choose() {
    while (position < end) {
      step();
    }
    return cheapestAt(end).route.matches(cheapestAt(end).matchEnd);
  }

  private void step() {
    if (SeedFilter.hasSeed(target, position) && !anyLaneHasSeed()) {
      int found = index.find(target, position, cheapestAt(position).sourceEnd());
      if (found != SourceIndex.NOT_FOUND) {
        open(found - position);
      }
    }
    if (position % NEAR_SEARCH_SPACING_BYTES == 0) {
      openNearMatch();
    }
    State cheapest = advance();
    if (cheapest instanceof Lane lane) {
      lane.lastUsed = position;
      lane.diffBytes.learn();
      skipExactStretch(lane);
    }
    cheapestAt(position).set(cheapest);
  }

  private void openNearMatch() {
    State cheapest = cheapestAt(position);
    if (position - cheapest.matchEnd > NEAR_SEARCH_BYTES) {
      return;
    }
    int found = NearMatch.find(source, position + cheapest.route.shift(), target, position);
    if (found != SourceIndex.NOT_FOUND
        && lanes.stream().noneMatch(lane -> lane.shift == found - position)) {
      open(found - position);
    }
  }

  private boolean anyLaneHasSeed() {
    long seed = SeedFilter.seed(target, position);
    for (Lane lane : lanes) {
      int sourceAt = position + lane.shift;
      if (SeedFilter.hasSeed(source, sourceAt) && SeedFilter.seed(source, sourceAt) == seed) {
        return true;
      }
    }
    return false;
  }

  /** Opens a lane at its cheapest entry, which lies further back if it nearly matches there too. */
  private void open(int shift) {
    int earliest = Math.max(-shift, Math.max(historyStart, position - HISTORY_BYTES + 1));
    int entry = position;
    int entryCost = cheapestAt(position).costToEnter(position + shift);
    Costs.DiffBytes diffBytes = costs.new DiffBytes();
    int diffCost = 0;
    for (int start = position - 1; start >= earliest; start--) {
      diffCost += diffBytes.next(difference(start, shift));
      int cost = cheapestAt(start).costToEnter(start + shift) + diffCost;
      if (cost <= entryCost) {
        entry = start;
        entryCost = cost;
      } else if (cost > entryCost + LOOK_BACK_SLACK) {
        break;
      }
    }
    lanes.removeIf(lane -> lane.shift == shift);
    if (lanes.size() == MAX_LANES) {
      Lane stalest = lanes.get(0);
      for (Lane lane : lanes) {
        stalest = lane.lastUsed < stalest.lastUsed ? lane : stalest;
      }
      lanes.remove(stalest);
    }
    lanes.add(new Lane(cheapestAt(entry).branch(entry, shift), position, entryCost));
  }

  /** Takes every state over one target byte, and returns the cheapest. */
  private State advance() {
    State before = cheapestAt(position);
    if (before.cost + Costs.EXTRA_LENGTH < extra.cost) {
      extra.set(before);
      extra.cost += Costs.EXTRA_LENGTH;
    }
    State cheapest = extra;
    extra.cost += costs.extraByte(target, position);
    for (Lane lane : lanes) {
      int sourceAt = position + lane.shift;
      if (sourceAt < 0 || sourceAt >= source.length) {
        lane.cost = UNREACHABLE;
        continue;
      }
      int difference = difference(position, lane.shift);
      if (difference == 0 && before.costToEnter(sourceAt) < lane.cost) {
        lane.cost = before.costToEnter(sourceAt);
        lane.route = before.branch(position, lane.shift);
      }
      lane.cost += lane.diffBytes.next(difference);
      lane.matchEnd = position + 1;
      cheapest = lane.cost < cheapest.cost ? lane : cheapest;
    }
    position++;
    return cheapest;
  }

  /** While the cheapest lane matches exactly, nothing overtakes it. Most bytes pass this way. */
  private void skipExactStretch(Lane leader) {
    if (leader.diffBytes.zeros() < MARGIN_BYTES) {
      return;
    }
    int skipped = exactLength(leader, end - position) - MARGIN_BYTES;
    if (skipped <= 0) {
      return;
    }
    for (Lane lane : lanes) {
      if (lane.cost < UNREACHABLE && exactLength(lane, skipped) == skipped) {
        lane.matchEnd = position + skipped;
      } else {
        lane.cost = UNREACHABLE;
      }
    }
    extra.cost = UNREACHABLE;
    position += skipped;
    historyStart = position;
  }

  private int exactLength(Lane lane, int limit) {
    return SourceIndex.commonLength(source, position + lane.shift, target, position, limit);
  }

  private int difference(int targetAt, int shift) {
    return (target[targetAt] - source[targetAt + shift]) & 0xFF;
  }

  private State cheapestAt(int targetAt) {
    return history[targetAt & (HISTORY_BYTES - 1)];
  }
}

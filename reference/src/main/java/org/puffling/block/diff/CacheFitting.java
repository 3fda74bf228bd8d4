package org.puffling.block.diff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.puffling.block.RangeSet;
import org.puffling.block.order.Effort;
import org.puffling.block.order.Ordering;
import org.puffling.block.order.Schedule;
import org.puffling.block.order.Transfer;

/**
 * Cuts the domains into transfers and orders them so that they fit the cache. There are two ways to
 * need less of it. Smaller transfers cost a line each, and dropped source blocks cost their data.
 */
final class CacheFitting {
  private static final int TRANSFER_COST_BYTES = 200;
  private static final int STASH_COST_BYTES = 150;
  private static final int DROPPED_BLOCK_COST_BYTES = 1500;
  private static final int MAX_HALVINGS = 4;

  private final Domains domains;
  private final boolean canStash;
  private final long cacheBlocks;

  private CacheFitting(Domains domains, boolean canStash, long cacheBlocks) {
    this.domains = domains;
    this.canStash = canStash;
    this.cacheBlocks = cacheBlocks;
  }

  /** The transfers in the order in which they run. */
  static List<Transfer> transfersOf(Domains domains, boolean canStash, long cacheBlocks)
      throws IOException {
    return new CacheFitting(domains, canStash, cacheBlocks)
        .cheapest().steps().stream().map(Schedule.Step::transfer).toList();
  }

  private Schedule cheapest() throws IOException {
    List<Transfer> bestTransfers = transfers(Domain.MAX_TRANSFER_BLOCKS);
    Schedule best = schedule(bestTransfers, Effort.QUICK);
    long firstLimit = Math.min(cacheBlocks, Domain.MAX_TRANSFER_BLOCKS / 2);
    for (int halvings = 0; halvings <= MAX_HALVINGS && firstLimit >> halvings > 0; halvings++) {
      if (canStash && best.droppedBlocks() > 0) {
        List<Transfer> transfers = transfers((int) (firstLimit >> halvings));
        Schedule schedule = schedule(transfers, Effort.QUICK);
        if (cost(schedule) < cost(best)) {
          bestTransfers = transfers;
          best = schedule;
        }
      }
    }
    Schedule improved = schedule(bestTransfers, Effort.BEST);
    return cost(improved) <= cost(best) ? improved : best;
  }

  private List<Transfer> transfers(int maxSourceBlocks) {
    List<Transfer> transfers = new ArrayList<>();
    for (Transfer copy : domains.copies()) {
      List<RangeSet> sources = Pieces.of(copy.source(), maxSourceBlocks);
      List<RangeSet> targets = Pieces.of(copy.target(), maxSourceBlocks);
      for (int index = 0; index < sources.size(); index++) {
        transfers.add(new Transfer(sources.get(index), targets.get(index)));
      }
    }
    domains.changed().forEach(domain -> transfers.addAll(domain.transfers(maxSourceBlocks)));
    return transfers;
  }

  private Schedule schedule(List<Transfer> transfers, Effort effort) throws IOException {
    List<Integer> order = Ordering.of(transfers, effort);
    return canStash
        ? Schedule.of(transfers, order, cacheBlocks)
        : Schedule.withoutStashes(transfers, order);
  }

  private static long cost(Schedule schedule) {
    long stashes = schedule.steps().stream().mapToLong(step -> step.saved().size()).sum();
    return TRANSFER_COST_BYTES * (long) schedule.steps().size()
        + STASH_COST_BYTES * stashes
        + DROPPED_BLOCK_COST_BYTES * schedule.droppedBlocks();
  }
}

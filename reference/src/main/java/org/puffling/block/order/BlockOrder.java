package org.puffling.block.order;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.puffling.io.ByteSource;

/**
 * Orders the transfers of an in-place update so that they need little stash.
 *
 * <pre>{@code
 * StashUse use = BlockOrder.solve(problem, out);
 * System.out.println(use.peakBlocks());
 * }</pre>
 *
 * <p>The same problem always gives the same order. Thousands of transfers that are tangled in
 * cycles take some seconds. Memory grows with the number of ranges, and not with their sizes.
 */
public final class BlockOrder {
  private BlockOrder() {}

  /**
   * Reads a problem (ORDER-PROBLEM) and writes its order (ORDER-FILE). Nothing is written if the
   * problem is refused.
   *
   * @return what that order needs of the stash
   */
  public static StashUse solve(ByteSource problem, OutputStream out) throws IOException {
    TransferGraph graph = TransferGraph.of(ProblemFile.read(problem));
    List<Integer> order = Ordering.of(graph, Effort.BEST);
    for (int index : order) {
      out.write((index + "\n").getBytes(US_ASCII));
    }
    return StashUse.of(graph, order);
  }
}

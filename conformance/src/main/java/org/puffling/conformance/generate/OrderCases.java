package org.puffling.conformance.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.puffling.conformance.suite.Check;

/** Ordering problems whose best stash is known from the way they are built. */
final class OrderCases {
  private OrderCases() {}

  /**
   * Rings of transfers, each reading all that the next one writes. A closed ring has to stash one
   * target, and an open one nothing.
   */
  static Draft rings(Choices choices) {
    List<String> lines = new ArrayList<>();
    long total = 0;
    long peak = 0;
    int start = 0;
    for (int rings = choices.sized(1, 12); rings > 0; rings--) {
      int length = choices.sized(2, 30);
      int blocks = choices.sized(1, 2000);
      boolean closed = !choices.oneIn(3);
      for (int link = 0; link < length; link++) {
        int next = (link + 1) % length;
        String source = next == 0 && !closed ? "-" : range(start + next * blocks, blocks);
        String line =
            "t" + lines.size() + "\t" + source + "\t" + range(start + link * blocks, blocks);
        lines.add(choices.between(0, lines.size()), line + "\n");
      }
      total += closed ? blocks : 0;
      peak = Math.max(peak, closed ? blocks : 0);
      start += length * blocks;
    }
    return Draft.holds(
        "ORDER-QUALITY",
        "block order @problem.tsv @order",
        Map.of("problem.tsv", Bytes.ascii(String.join("", lines))),
        new Check.Orders("order", "problem.tsv", total, peak));
  }

  private static String range(int start, int blocks) {
    return "2," + start + "," + (start + blocks);
  }
}

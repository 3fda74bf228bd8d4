package org.puffling.ota.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.puffling.io.Internal;

/**
 * How to reach {@code target} in the form {@code wanted}: take the start, bring it into the store
 * form if {@link #adjusts}, and apply the patches in order.
 *
 * @param present those of the patches that lie in the download folder already
 */
@Internal
public record Plan(
    Start start, List<Patch> patches, Set<Patch> present, Build target, Form wanted) {
  /** Where the starting file is. */
  public enum Origin {
    CURRENT,
    FOLDER,
    FULL
  }

  /** The starting file: {@code build} in {@code form}. */
  public record Start(Origin origin, Build build, Form form) {}

  /** Whether the folder holds the result already. */
  public boolean isDone() {
    return start.origin() == Origin.FOLDER && patches.isEmpty() && start.form() == wanted;
  }

  public boolean adjusts() {
    return start.form() != Form.STORE && !isDone();
  }

  /** The bytes to fetch (PLAN-COST). Publishers inflate sizes on purpose, so the sum saturates. */
  public long costBytes() {
    long sum = start.origin() == Origin.FULL ? start.build().official().size() : 0;
    for (Patch patch : patches) {
      if (!present.contains(patch)) {
        sum += Math.min(patch.file().size(), Long.MAX_VALUE - sum);
      }
    }
    return sum;
  }

  /** The plan as PLAN-TEXT spells it. */
  public String text() {
    List<String> lines = new ArrayList<>();
    String origin = start.origin().name().toLowerCase(Locale.ROOT);
    lines.add(String.join(" ", "start", origin, start.form().word(), start.build().name()));
    if (adjusts()) {
      lines.add("adjust");
    }
    for (Patch patch : patches) {
      lines.add(
          (present.contains(patch) ? "reuse " : "fetch ")
              + patch.file().size()
              + " "
              + patch.name());
    }
    lines.add("deliver " + wanted.word() + " " + target.name());
    lines.add("cost " + costBytes());
    return String.join("\n", lines) + "\n";
  }
}

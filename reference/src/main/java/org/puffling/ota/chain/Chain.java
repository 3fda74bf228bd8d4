package org.puffling.ota.chain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.TextLine;

/**
 * The steps from the current build to the newest one that is not withheld.
 *
 * @param withheld the builds after that one, whose steps are revoked
 */
@Internal
public record Chain(List<Step> steps, List<Build> withheld) {
  private static final int MAX_STEPS = 10_000;

  /** Where the .delta files are. */
  @FunctionalInterface
  public interface Publisher {
    /** Empty only if the file is known not to exist. Any doubt is an exception (CHAIN-END). */
    Optional<Step> step(String fileName) throws IOException;
  }

  /** Follows the steps from the build called {@code currentName}. */
  public static Chain follow(String currentName, Publisher publisher) throws IOException {
    List<Step> steps = new ArrayList<>();
    int offeredCount = 0;
    String base = Names.base(currentName);
    Set<String> visited = new HashSet<>(Set.of(base));
    while (true) {
      Optional<Step> offered = publisher.step(base + ".delta");
      Optional<Step> found =
          offered.isPresent() ? offered : publisher.step(base + ".delta_revoked");
      if (found.isEmpty()) {
        // A revoked step is dropped only if no offered one follows it (CHAIN-REVOKED).
        return new Chain(
            List.copyOf(steps.subList(0, offeredCount)),
            steps.stream().skip(offeredCount).map(Step::out).toList());
      }
      Step step = found.get();
      requireFit(step, base, steps);
      base = Names.base(step.out().name());
      if (!visited.add(base)) {
        throw step.at("out.name")
            .invalid(
                ChainRule.CHAIN_LOOP,
                "the chain leads back to %s",
                TextLine.quote(step.out().name()));
      }
      if (steps.size() == MAX_STEPS) {
        throw step.at("out.name")
            .unsupported(
                ChainRule.CHAIN_LOOP, "the chain goes on past the limit of %d steps", MAX_STEPS);
      }
      steps.add(step);
      if (offered.isPresent()) {
        offeredCount = steps.size();
      }
    }
  }

  /** Only the store forms have to agree, since a publisher may change its key between steps. */
  private static void requireFit(Step step, String base, List<Step> earlier)
      throws InvalidInputException {
    if (!Names.base(step.in().name()).equals(base)) {
      throw step.at("in.name")
          .invalid(
              ChainRule.CHAIN_FIT,
              "the step starts from %s, but is named after %s",
              TextLine.quote(step.in().name()),
              TextLine.quote(base));
    }
    if (!earlier.isEmpty()) {
      Fingerprint reached = earlier.get(earlier.size() - 1).out().store();
      if (reached.contradicts(step.in().store())) {
        throw step.at("in")
            .invalid(
                ChainRule.CHAIN_FIT,
                "the step needs %s, but the one before gives %s",
                step.in().store(),
                reached);
      }
    }
  }
}

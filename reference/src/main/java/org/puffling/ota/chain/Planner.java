package org.puffling.ota.chain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.puffling.io.Internal;
import org.puffling.io.TextLine;

/** Decides how a client gets to the end of a chain. The result depends on the arguments alone. */
@Internal
public final class Planner {
  private final List<Step> steps;
  private final Step last;
  private final Situation situation;

  private Planner(List<Step> steps, Situation situation) {
    this.steps = steps;
    this.last = steps.get(steps.size() - 1);
    this.situation = situation;
  }

  /** The plan, or nothing if the current build is the newest. */
  public static Optional<Plan> plan(Chain chain, Situation situation) throws IOException {
    return chain.steps().isEmpty()
        ? Optional.empty()
        : Optional.of(new Planner(chain.steps(), situation).cheapest());
  }

  /** PLAN-FULL. */
  private Plan cheapest() throws IOException {
    Optional<Plan> patched = byPatches();
    if (!situation.fullAvailable()) {
      return patched.orElseThrow(
          () ->
              steps
                  .get(0)
                  .at("in")
                  .invalid(
                      ChainRule.PLAN_FULL,
                      "the current build is %s, which is no form of %s, and no source of full builds is given",
                      situation.current(),
                      TextLine.quote(steps.get(0).in().name())));
    }
    Plan full = from(new Plan.Start(Plan.Origin.FULL, last.out(), Form.OFFICIAL), steps.size());
    return patched.filter(plan -> plan.costBytes() <= full.costBytes()).orElse(full);
  }

  /** PLAN-START: the newest build at hand. */
  private Optional<Plan> byPatches() throws IOException {
    for (int doneCount = steps.size(); doneCount > 0; doneCount--) {
      Optional<Plan.Start> earlierWork = inFolder(steps.get(doneCount - 1).out());
      if (earlierWork.isPresent()) {
        return Optional.of(from(earlierWork.get(), doneCount));
      }
    }
    Build first = steps.get(0).in();
    Optional<Plan.Start> current =
        first
            .formOf(situation.current())
            .map(form -> new Plan.Start(Plan.Origin.CURRENT, first, form));
    Optional<Plan.Start> start = current.isPresent() ? current : inFolder(first);
    return start.isPresent() ? Optional.of(from(start.get(), 0)) : Optional.empty();
  }

  private Optional<Plan.Start> inFolder(Build build) throws IOException {
    return situation
        .folder()
        .find(build.name())
        .flatMap(build::formOf)
        .map(form -> new Plan.Start(Plan.Origin.FOLDER, build, form));
  }

  /** PLAN-PATCHES, for a start that makes the first {@code doneCount} steps needless. */
  private Plan from(Plan.Start start, int doneCount) throws IOException {
    List<Patch> patches =
        new ArrayList<>(steps.stream().skip(doneCount).map(Step::update).toList());
    boolean signedAlready = patches.isEmpty() && start.form() == Form.STORE_SIGNED;
    if (situation.wanted() == Form.STORE_SIGNED && !signedAlready) {
      patches.add(last.signature());
    }
    Set<Patch> present = new HashSet<>();
    for (Patch patch : patches) {
      if (situation.folder().find(patch.name()).filter(patch.file()::matches).isPresent()) {
        present.add(patch);
      }
    }
    return new Plan(
        start, List.copyOf(patches), Set.copyOf(present), last.out(), situation.wanted());
  }
}

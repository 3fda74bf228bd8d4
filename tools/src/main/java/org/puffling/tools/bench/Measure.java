package org.puffling.tools.bench;

import java.util.ArrayList;
import java.util.List;

/** What the trials are compared by. */
enum Measure {
  SIZE("Patch size"),
  DIFF_TIME("Diff time"),
  PATCH_TIME("Patch time"),
  DIFF_MEMORY("Diff memory"),
  PATCH_MEMORY("Patch memory");

  final String title;

  Measure(String title) {
    this.title = title;
  }

  double of(Trial trial) {
    return switch (this) {
      case SIZE -> (double) trial.patchBytes();
      case DIFF_TIME -> trial.diff().wallSeconds();
      case PATCH_TIME -> trial.patch().wallSeconds();
      case DIFF_MEMORY -> trial.diff().peakMib();
      case PATCH_MEMORY -> trial.patch().peakMib();
    };
  }

  /** On a small pair, time and memory are mostly those of starting, so only its size counts. */
  Ratios ratios(List<Trial> trials, Tool tool, Tool base) {
    List<Double> ratios = new ArrayList<>();
    for (Trial trial : trials) {
      if (trial.tool() == tool && (this == SIZE || trial.isLarge())) {
        trials.stream()
            .filter(other -> other.tool() == base && other.pair().equals(trial.pair()))
            .forEach(other -> ratios.add(of(trial) / of(other)));
      }
    }
    return new Ratios(ratios);
  }
}

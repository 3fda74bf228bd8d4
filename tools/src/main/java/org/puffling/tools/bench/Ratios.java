package org.puffling.tools.bench;

import java.util.List;

/** One ratio for each pair that has it. Without any, the figures are NaN. */
record Ratios(List<Double> values) {
  double geometricMean() {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }

  double highest() {
    return values.stream().max(Double::compare).orElse(Double.NaN);
  }
}

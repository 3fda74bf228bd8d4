package org.puffling.conformance.corpus;

import java.io.IOException;

/** Two ways to the same bytes have led to different ones. The file fails, and the run goes on. */
final class Disagreement extends IOException {
  Disagreement(String message) {
    super(message);
  }
}

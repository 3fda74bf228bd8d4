package org.puffling.conformance.adapter;

import java.io.IOException;
import java.util.List;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.run.Implementation;

/** Starts the program for each operation, and reads its exit code. */
record OneShotAdapter(Program program, TimeLimit limit) implements Implementation {
  @Override
  public Outcome run(List<String> words) throws IOException {
    try (Child child = new Child(program, words)) {
      child.process().getOutputStream().close();
      if (!limit.await(child.exit())) {
        return Outcome.timedOut("no exit within " + limit, child.finish());
      }
      return new Outcome(child.process().exitValue(), child.finish(), null);
    }
  }
}

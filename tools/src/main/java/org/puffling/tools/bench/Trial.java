package org.puffling.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One tool's round trip on one pair. */
record Trial(Pair pair, Tool tool, long targetBytes, long patchBytes, Run diff, Run patch) {
  private static final long LARGE_BYTES = 5_000_000;

  /** Runs in {@code work}, which holds the pair, and fails unless the new file comes back. */
  static Trial run(Pair pair, Tool tool, Path work) throws IOException {
    Path target = pair.target().in(work);
    String sourceName = pair.source().in(work).getFileName().toString();
    Path patchFile = work.resolve("patch");
    Path rebuilt = work.resolve("rebuilt");
    Files.deleteIfExists(patchFile);
    Files.deleteIfExists(rebuilt);
    Run diff = Run.best(work, tool.diff(sourceName, target.getFileName().toString(), "patch"));
    Run patch = Run.best(work, tool.patch(sourceName, "patch", "rebuilt"));
    Run.requireSame(rebuilt, target);
    return new Trial(pair, tool, Files.size(target), Files.size(patchFile), diff, patch);
  }

  boolean isLarge() {
    return targetBytes > LARGE_BYTES;
  }
}

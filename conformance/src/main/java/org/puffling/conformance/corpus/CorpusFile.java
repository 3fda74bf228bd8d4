package org.puffling.conformance.corpus;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Something that lies in a corpus.
 *
 * @param name its path below the folder that the user named
 * @param obstacle why it cannot be checked, if it cannot
 */
record CorpusFile(String name, Path path, long size, @Nullable Obstacle obstacle) {
  record Obstacle(Finding finding, String reason) {}

  boolean isSkipped() {
    return obstacle != null && obstacle.finding() == Finding.SKIPPED;
  }
}

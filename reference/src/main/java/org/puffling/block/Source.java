package org.puffling.block;

import java.util.List;
import org.puffling.io.Internal;

/**
 * The buffer that a {@code move} or a patch reads, put together from the image and from stashes.
 *
 * @param image the blocks that come from the image, which may be none
 * @param imagePositions where those go in the buffer
 */
@Internal
public record Source(RangeSet image, RangeSet imagePositions, List<Part> stashes) {
  /** A whole stash, and where its blocks go in the buffer. */
  public record Part(String id, RangeSet positions) {}

  public long blockCount() {
    return image.size() + stashes.stream().mapToLong(part -> part.positions().size()).sum();
  }
}

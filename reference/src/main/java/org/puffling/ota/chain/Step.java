package org.puffling.ota.chain;

import org.puffling.io.Internal;
import org.puffling.io.Place;

/**
 * One .delta file: the way from one build to the next.
 *
 * @param origin what messages call the file
 */
@Internal
public record Step(String origin, Build in, Patch update, Patch signature, Build out) {
  /** The place of a member, for a refusal. */
  public Place at(String member) {
    return new Place(origin, member);
  }
}

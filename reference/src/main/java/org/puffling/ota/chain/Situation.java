package org.puffling.ota.chain;

import java.io.IOException;
import java.util.Optional;
import org.puffling.io.Internal;

/**
 * What a client has and wants.
 *
 * @param current the content of the current build
 * @param wanted the store form, or the signed one
 * @param fullAvailable whether full builds can be fetched
 */
@Internal
public record Situation(Fingerprint current, Folder folder, Form wanted, boolean fullAvailable) {
  /** The download folder. It is asked name by name, so that only files that matter are hashed. */
  @FunctionalInterface
  public interface Folder {
    Optional<Fingerprint> find(String name) throws IOException;
  }
}

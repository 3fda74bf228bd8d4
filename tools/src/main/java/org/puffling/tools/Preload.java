package org.puffling.tools;

import org.puffling.io.Digest;
import org.puffling.puffin.proto.PatchHeader;

/**
 * A speed trick: while a command opens its files, an idle core starts the two libraries that a PUF1
 * patch needs. That takes them 50 ms, mostly because protobuf searches every jar for a logger.
 */
final class Preload extends Thread {
  Preload() {
    setDaemon(true);
  }

  @Override
  public void run() {
    Digest.SHA_256.start().update(PatchHeader.getDefaultInstance().toByteArray());
  }
}

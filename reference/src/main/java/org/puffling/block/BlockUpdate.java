package org.puffling.block;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Updates a raw partition image, or a block device, in place.
 *
 * <pre>{@code
 * // Reads system.transfer.list, system.new.dat[.br] and system.patch.dat.
 * new BlockUpdate(Path.of("system.img"), Path.of("system")).apply();
 *
 * new BlockUpdate(device, prefix).stashIn(Path.of("/cache")).cacheBytes(64 << 20).apply();
 * }</pre>
 *
 * <p>The whole update is rehearsed before the first write, so a {@link
 * org.puffling.io.RefusedInputException} means that nothing has changed. After any other failure, a
 * kill or a power cut, make the same call again. Memory grows with the list, and by a few bits for
 * each block; no source or target is held whole.
 */
public final class BlockUpdate {
  private final Path image;
  private final Path prefix;
  private @Nullable Path stashFolder;
  private long cacheBytes = Long.MAX_VALUE;

  /** The update in the files whose names begin with {@code prefix}. Nothing is opened yet. */
  public BlockUpdate(Path image, Path prefix) {
    this.image = image;
    this.prefix = prefix;
  }

  /** Where the stash and the progress go, instead of IMAGE.stash, or PREFIX.stash for a device. */
  public BlockUpdate stashIn(Path folder) {
    stashFolder = folder;
    return this;
  }

  /** Has a list refused if it needs a larger stash than this. By default there is no limit. */
  public BlockUpdate cacheBytes(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("the cache size is " + bytes);
    }
    cacheBytes = bytes;
    return this;
  }

  /** Begins or resumes the update, and returns once the image is complete and synced. */
  public void apply() throws IOException {
    run(false);
  }

  /** Refuses what {@link #apply()} would refuse, and changes nothing. */
  public void verify() throws IOException {
    run(true);
  }

  private void run(boolean onlyVerify) throws IOException {
    try (UpdateFiles files = new UpdateFiles(prefix, image);
        FileStorage storage = new FileStorage(image, prefix, stashFolder, onlyVerify)) {
      UpdateData data = files.open();
      storage.lock();
      Updater updater = new Updater(data, storage, cacheBytes);
      if (onlyVerify) {
        updater.verify();
      } else {
        updater.apply();
        storage.removeFolder();
      }
    }
  }
}

package org.puffling.block;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Updates a raw partition image, or a block device, in place.
 *
 * <pre>{@code
 * // Reads system.transfer.list, system.new.dat[.br] and system.patch.dat.
 * BlockUpdate.apply(Path.of("system.img"), Path.of("system"));
 *
 * BlockUpdate.of(device, prefix).stashIn(Path.of("/cache")).cacheBytes(64 << 20).apply();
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
  private final @Nullable Path stashFolder;
  private final long cacheBytes;

  private BlockUpdate(Path image, Path prefix, @Nullable Path stashFolder, long cacheBytes) {
    this.image = image;
    this.prefix = prefix;
    this.stashFolder = stashFolder;
    this.cacheBytes = cacheBytes;
  }

  /** The update in the files whose names begin with {@code prefix}. Nothing is opened yet. */
  public static BlockUpdate of(Path image, Path prefix) {
    return new BlockUpdate(image, prefix, null, Long.MAX_VALUE);
  }

  /** The same with its stash and progress in {@code folder}, instead of in IMAGE.stash. */
  public BlockUpdate stashIn(Path folder) {
    return new BlockUpdate(image, prefix, folder, cacheBytes);
  }

  /** The same, but refused if the list needs a larger stash than this. */
  public BlockUpdate cacheBytes(long bytes) {
    return new BlockUpdate(image, prefix, stashFolder, bytes);
  }

  /** Short for {@code of(image, prefix).apply()}. */
  public static void apply(Path image, Path prefix) throws IOException {
    of(image, prefix).apply();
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

package org.puffling.block;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;

/** The commands of one update, in order. The counts in its header follow from them. */
@Internal
public record TransferList(int version, List<Command> commands) {
  /** Reads a list of any version, and checks all that needs neither image nor data. */
  public static TransferList read(ByteSource file) throws IOException {
    return ListFile.read(file).list();
  }

  /** Writes the list, and leaves {@code out} open. */
  public void write(OutputStream out) throws IOException {
    ListWriter.write(this, out);
  }

  /** The blocks held while each command runs, with overlap copies from version 3 on. */
  public long[] stashUse() {
    return CacheUse.of(this).blocks();
  }

  /** Whether commands carry hashes, and stashes are named by theirs. */
  boolean hasHashes() {
    return version >= 3;
  }
}

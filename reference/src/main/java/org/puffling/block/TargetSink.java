package org.puffling.block;

import static org.puffling.block.BlockRule.APPLY_PATCH;
import static org.puffling.block.BlockRule.APPLY_TARGET_HASH;
import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.puffling.io.Digest;
import org.puffling.io.InvalidInputException;

/** Takes what a step produces: counts it, hashes it, and hands it on block by block. */
final class TargetSink extends OutputStream {
  /** Receives the target's blocks in order. */
  @FunctionalInterface
  interface Blocks {
    void accept(int block, byte[] data) throws IOException;
  }

  private final Step step;
  private final RangeSet lasting;
  private final Blocks receiver;
  private final MessageDigest whole = Digest.SHA_1.start();
  private final MessageDigest trace = Digest.SHA_1.start();
  private final byte[] block = new byte[BLOCK_BYTES];
  private int filled;
  private long position;
  private long traced;

  TargetSink(Step step, RangeSet lasting, Blocks receiver) {
    this.step = step;
    this.lasting = lasting;
    this.receiver = receiver;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (position == step.target().size()) {
        throw step.place()
            .invalid(
                APPLY_PATCH, "the patch gives more than the %d blocks of the target", position);
      }
      int count = Math.min(length - done, BLOCK_BYTES - filled);
      System.arraycopy(bytes, offset + done, block, filled, count);
      filled += count;
      done += count;
      if (filled == BLOCK_BYTES) {
        handOn();
      }
    }
  }

  /** Checks the whole, and returns its trace: the SHA-1 of the blocks that last. */
  String finish() throws InvalidInputException {
    if (position < step.target().size()) {
      throw step.place()
          .invalid(
              APPLY_PATCH,
              "the patch gives %d bytes for a target of %d",
              position * BLOCK_BYTES + filled,
              step.target().size() * BLOCK_BYTES);
    }
    String hash = HexFormat.of().formatHex(whole.digest());
    if (!step.targetHash().isEmpty() && !step.targetHash().equals(hash)) {
      throw step.place()
          .invalid(
              APPLY_TARGET_HASH, "the result has the SHA-1 %s, not %s", hash, step.targetHash());
    }
    return lastsWhole() ? hash : HexFormat.of().formatHex(trace.digest());
  }

  private void handOn() throws IOException {
    whole.update(block);
    if (!lastsWhole() && traced < lasting.size() && lasting.blockAt(traced) == position) {
      trace.update(block);
      traced++;
    }
    receiver.accept(step.target().blockAt(position), block);
    position++;
    filled = 0;
  }

  private boolean lastsWhole() {
    return lasting.size() == step.target().size();
  }
}

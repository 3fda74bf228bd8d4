package org.puffling.tools.fuzz;

import static org.puffling.tools.fuzz.Trial.attempt;
import static org.puffling.tools.fuzz.Trial.sink;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import org.puffling.block.BlockUpdate;
import org.puffling.block.Command;
import org.puffling.block.TransferList;
import org.puffling.block.image.Ext4;
import org.puffling.block.image.Image;

/** Feeds a trial to the parsers of block updates and images. */
final class BlockParsers {
  private static final int MAX_WRITTEN_BLOCKS = 1024;

  private BlockParsers() {}

  /** An update that would write a large image is only verified. */
  static void update(Trial trial) throws IOException {
    TransferList list = TransferList.read(trial.file("u.transfer.list"));
    trial.writeInputs();
    BlockUpdate update =
        new BlockUpdate(trial.scratch().resolve("image"), trial.scratch().resolve("u"));
    try {
      if (list.commands().stream().allMatch(command -> end(command) <= MAX_WRITTEN_BLOCKS)) {
        update.apply();
      } else {
        update.verify();
      }
    } catch (NoSuchFileException needed) {
      // The list now needs new data or patches, and the case has none.
    }
  }

  private static int end(Command command) {
    if (command instanceof Command.Reading reading) {
      return reading.target().end();
    } else if (command instanceof Command.Zero zero) {
      return zero.target().end();
    } else if (command instanceof Command.New data) {
      return data.target().end();
    }
    return command instanceof Command.Erase erase ? erase.target().end() : 0;
  }

  static void image(Trial trial) throws IOException {
    Image image = Image.of(trial.file());
    attempt(() -> Ext4.requireFiles(image).write(sink()));
    attempt(() -> image.data().copyTo(sink()));
    if (image.blockCount() <= MAX_WRITTEN_BLOCKS) {
      image.writeSparse(sink());
    }
  }
}

package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.puffling.block.BlockUpdate;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Mixups;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "apply",
    description = "Update IMAGE in place. If it is cut off, run it again to resume.",
    footer = "puffling block apply system.img update/system")
final class BlockApplyOperation implements Action {
  @Parameters(index = "0", paramLabel = "IMAGE", description = "A raw image or a block device.")
  Path image;

  @Parameters(
      index = "1",
      paramLabel = "PREFIX",
      description = "Of PREFIX.transfer.list, .new.dat[.br] and .patch.dat.")
  Path prefix;

  @Option(
      names = "--stash-dir",
      paramLabel = "DIR",
      description = "For stash and progress. Default: IMAGE.stash, or PREFIX.stash for a device.")
  @Nullable Path stashFolder;

  @Option(
      names = "--cache-size",
      paramLabel = "BYTES",
      description = "Refuse a list that needs a larger stash.")
  long cacheBytes = Long.MAX_VALUE;

  @Option(names = "--verify", description = "Check that the update would succeed. Write nothing.")
  boolean verify;

  @Override
  public ExitCode run(Writer out) throws IOException {
    if (cacheBytes < 0) {
      throw CommandException.usage("--cache-size is at least 0, not " + cacheBytes);
    }
    BlockUpdate update = new BlockUpdate(image, prefix).cacheBytes(cacheBytes);
    if (stashFolder != null) {
      update.stashIn(stashFolder);
    }
    try {
      if (verify) {
        update.verify();
      } else {
        update.apply();
      }
    } catch (IOException e) {
      throw namesUpdate(image) && !namesUpdate(prefix)
          ? Mixups.swapped(e, "IMAGE names an update")
          : e;
    }
    return ExitCode.DONE;
  }

  private static boolean namesUpdate(Path path) {
    return path.toString().endsWith(".transfer.list")
        || Files.exists(Path.of(path + ".transfer.list"));
  }
}

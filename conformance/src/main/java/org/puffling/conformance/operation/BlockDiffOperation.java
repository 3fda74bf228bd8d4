package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.puffling.block.diff.BlockDiff;
import org.puffling.bsdiff.Codec;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Make the package that turns the image OLD into NEW in place.",
    footer = "puffling block diff old.img new.img system --cache-size 33554432 --codec best")
final class BlockDiffOperation implements Action {
  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "A raw or sparse image, or the word none for a full update.")
  Path oldPath;

  @Parameters(index = "1", paramLabel = "NEW", description = "A raw or sparse image.")
  Path newPath;

  @Parameters(
      index = "2",
      paramLabel = "PREFIX",
      description = "Writes PREFIX.transfer.list, PREFIX.new.dat[.br] and PREFIX.patch.dat.")
  Path prefix;

  @Option(
      names = "--old-map",
      paramLabel = "M",
      description = "OLD's block map. Without one, the files of an ext4 image are found in it.")
  @Nullable Path oldMapPath;

  @Option(names = "--new-map", paramLabel = "M", description = "NEW's block map.")
  @Nullable Path newMapPath;

  @Option(
      names = "--cache-size",
      paramLabel = "BYTES",
      description = "The most that stashes and overlap copies may take. Default: no limit.")
  long cacheBytes = Long.MAX_VALUE;

  @Option(names = "--list-version", paramLabel = "N", description = "1 to 4. Default: 4.")
  int version = 4;

  @Option(
      names = "--codec",
      paramLabel = "C",
      description = "bzip2 (the default), or brotli or best, which also compress the new data.")
  Codec codec = Codec.BZIP2;

  @Override
  public ExitCode run(Writer out) throws IOException {
    Path source = oldPath.toString().equals("none") ? null : oldPath;
    if (version < 1 || version > 4) {
      throw CommandException.usage("--list-version is from 1 to 4, not " + version);
    } else if (cacheBytes < 0) {
      throw CommandException.usage("--cache-size is at least 0, not " + cacheBytes);
    } else if (source == null && oldMapPath != null) {
      throw CommandException.usage("a full update has no use for --old-map");
    }

    Path plain = Path.of(prefix + ".new.dat");
    Path compressed = Path.of(prefix + ".new.dat.br");
    try (FileSource oldImage = open(source);
        FileSource newImage = FileSource.open(newPath);
        FileSource oldMap = open(oldMapPath);
        FileSource newMap = open(newMapPath);
        Outputs outputs = new Outputs(source, newPath, oldMapPath, newMapPath)) {
      BlockDiff diff =
          new BlockDiff(newImage).cacheBytes(cacheBytes).listVersion(version).codec(codec);
      if (oldImage != null) {
        diff.from(oldImage);
      }
      if (oldMap != null) {
        diff.oldMap(oldMap);
      }
      if (newMap != null) {
        diff.newMap(newMap);
      }
      Path stale = codec == Codec.BZIP2 ? compressed : plain;
      outputs.requireSpared(stale);
      diff.write(
          outputs.create(Path.of(prefix + ".transfer.list")),
          outputs.create(codec == Codec.BZIP2 ? plain : compressed),
          outputs.create(Path.of(prefix + ".patch.dat")));
      outputs.commit();
      Files.deleteIfExists(stale); // An updater would not know which of the two to read.
    }
    return ExitCode.DONE;
  }

  private static @Nullable FileSource open(@Nullable Path path) throws IOException {
    return path == null ? null : FileSource.open(path);
  }
}

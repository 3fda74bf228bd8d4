package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.puffling.block.image.BlockMap;
import org.puffling.block.image.Ext4;
import org.puffling.block.image.Image;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "map",
    description = "List the blocks of each file in an ext2, ext3 or ext4 image.",
    footer = "puffling block map system.img system.map")
final class BlockMapOperation implements Action {
  @Parameters(index = "0", paramLabel = "IMAGE", description = "A raw or sparse image.")
  Path imagePath;

  @Parameters(index = "1", paramLabel = "MAP", description = "The block map to write.")
  Path mapPath;

  @Option(
      names = "--use",
      paramLabel = "GIVEN",
      description = "Check this map against the image, and write it as block diff takes it.")
  @Nullable Path givenPath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource file = FileSource.open(imagePath);
        Outputs outputs = new Outputs(imagePath)) {
      mapOf(Image.of(file)).write(outputs.create(mapPath));
      outputs.commit();
    }
    return ExitCode.DONE;
  }

  private BlockMap mapOf(Image image) throws IOException {
    if (givenPath == null) {
      return Ext4.requireFiles(image);
    }
    try (FileSource given = FileSource.open(givenPath)) {
      return BlockMap.read(given, image);
    }
  }
}

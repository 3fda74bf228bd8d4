package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.container.Containers;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.ExtentFile;
import org.puffling.deflate.Puff;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "puff",
    description = "Undo the Huffman coding of the deflate streams in FILE.",
    footer = "puffling puff notes.gz notes.puff notes.tsv")
final class PuffOperation implements Action {
  @Parameters(index = "0", paramLabel = "FILE", description = "Any file.")
  Path filePath;

  @Parameters(index = "1", paramLabel = "PUFF", description = "The puffed file to write.")
  Path puffPath;

  @Parameters(
      index = "2",
      paramLabel = "EXTENTS",
      description = "The extent file to write: where each deflate extent and its puff lie.")
  Path extentsPath;

  @Option(
      names = "--use",
      paramLabel = "GIVEN",
      description = "Take the deflate extents from this extent file instead of finding them.")
  @Nullable Path givenPath;

  @Mixin TypeOption type;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource file = FileSource.open(filePath);
        Outputs outputs = new Outputs()) {
      // PUFF may replace FILE, and EXTENTS may replace GIVEN, since each holds what it replaces.
      Outputs.requireDistinct(extentsPath, filePath);
      if (givenPath != null) {
        Outputs.requireDistinct(puffPath, givenPath);
      }
      OutputStream puffed = outputs.create(puffPath);
      OutputStream extents = outputs.create(extentsPath);
      if (outputs.discardsOne()) { // Nothing could then bring FILE back.
        Outputs.requireDistinct(puffPath, filePath);
      }
      ExtentFile.write(Puff.puff(file, deflates(file), puffed), extents);
      outputs.commit();
    }
    return ExitCode.DONE;
  }

  private List<BitExtent> deflates(ByteSource file) throws IOException {
    if (givenPath == null) {
      return Containers.findExtents(file, type.of(file));
    }
    try (FileSource given = FileSource.open(givenPath)) {
      return ExtentFile.readDeflates(given);
    }
  }
}

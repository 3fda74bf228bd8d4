package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Mixups;
import org.puffling.conformance.output.Outputs;
import org.puffling.deflate.ExtentFile;
import org.puffling.deflate.Puff;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "huff",
    description = "Restore a puffed file, bit for bit.",
    footer = "puffling huff notes.puff notes.tsv notes.gz")
final class HuffOperation implements Action {
  @Parameters(index = "0", paramLabel = "PUFF", description = "The puffed file.")
  Path puffPath;

  @Parameters(index = "1", paramLabel = "EXTENTS", description = "Its extent file.")
  Path extentsPath;

  @Parameters(index = "2", paramLabel = "FILE", description = "The file to write.")
  Path filePath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource puffed = FileSource.open(puffPath);
        FileSource extents = FileSource.open(extentsPath);
        Outputs outputs = new Outputs(extentsPath)) {
      Puff.huff(puffed, ExtentFile.read(extents), outputs.create(filePath));
      outputs.commit();
    } catch (IOException e) {
      throw Mixups.is(puffPath, file -> !ExtentFile.read(file).isEmpty())
          ? Mixups.swapped(e, "PUFF is an extent file")
          : e;
    }
    return ExitCode.DONE;
  }
}

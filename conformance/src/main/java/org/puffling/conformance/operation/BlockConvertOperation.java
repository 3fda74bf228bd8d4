package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.puffling.block.image.Image;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description = "Write an image in the raw or the sparse form.",
    footer = "puffling block convert system.simg system.img --to raw")
final class BlockConvertOperation implements Action {
  enum Form {
    RAW,
    SPARSE
  }

  @Parameters(index = "0", paramLabel = "IN", description = "A raw or sparse image.")
  Path inPath;

  @Parameters(index = "1", paramLabel = "OUT", description = "The image to write.")
  Path outPath;

  @Option(names = "--to", required = true, paramLabel = "FORM", description = "raw or sparse.")
  Form form;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource file = FileSource.open(inPath);
        Outputs outputs = new Outputs()) {
      Image image = Image.of(file);
      switch (form) {
        case RAW -> image.data().copyTo(outputs.create(outPath, image.data().size()));
        case SPARSE -> image.writeSparse(outputs.create(outPath));
      }
      outputs.commit();
    }
    return ExitCode.DONE;
  }
}

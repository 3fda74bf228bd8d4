package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.FileSource;
import org.puffling.ota.ZipAdjust;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "adjust",
    description = "Bring a zip into zipadjust's normal form, and check its entries.",
    footer = "puffling ota adjust build.zip store.zip --decompress")
final class OtaAdjustOperation implements Action {
  @Parameters(index = "0", paramLabel = "IN", description = "Any zip.")
  Path inPath;

  @Parameters(index = "1", paramLabel = "OUT", description = "The file to write. It may be IN.")
  Path outPath;

  @Option(names = "--decompress", description = "Store the deflated entries.")
  boolean decompress;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource zip = FileSource.open(inPath);
        Outputs outputs = new Outputs()) {
      ZipAdjust.adjust(zip, decompress, outputs.create(outPath));
      outputs.commit();
    }
    return ExitCode.DONE;
  }
}

package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.FileSource;
import org.puffling.reloc.RelocationList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "encode",
    description = "Pack a list of relocations into a bare stream.",
    footer = "puffling relocs encode relative.tsv relative.bin --format relr-64")
final class RelocsEncodeOperation implements Action {
  @Parameters(
      index = "0",
      paramLabel = "LIST",
      description = "A header, then a relocation on each line: offset, type, sym and addend.")
  Path listPath;

  @Parameters(index = "1", paramLabel = "STREAM", description = "The file to write.")
  Path streamPath;

  @Mixin StreamFormatOption stream;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource list = FileSource.open(listPath);
        Outputs outputs = new Outputs(listPath)) {
      outputs.create(streamPath).write(RelocationList.encode(list, stream.format));
      outputs.commit();
    }
    return ExitCode.DONE;
  }
}

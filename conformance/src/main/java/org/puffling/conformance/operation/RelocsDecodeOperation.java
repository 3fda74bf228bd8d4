package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.FileSource;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.RelocationList;
import org.puffling.reloc.StreamFormat;
import org.puffling.reloc.TableKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description = "List the relocations in a bare stream.",
    footer = "puffling relocs decode relative.bin relative.tsv --format relr-64")
final class RelocsDecodeOperation implements Action {
  @Parameters(index = "0", paramLabel = "STREAM", description = "The packed relocations.")
  Path streamPath;

  @Parameters(index = "1", paramLabel = "LIST", description = "The file to write.")
  Path listPath;

  @Mixin StreamFormatOption stream;

  @Option(
      names = "--x86-64",
      description = "List apa1 and relr-64 with x86-64's relative type, 8, instead of AArch64's.")
  boolean x86;

  @Override
  public ExitCode run(Writer out) throws IOException {
    StreamFormat format = stream.format;
    try (FileSource bytes = FileSource.open(streamPath);
        Outputs outputs = new Outputs(streamPath)) {
      List<Relocation> list =
          x86 && format.wordBytes() == 8
              ? format.decode(bytes, TableKind.X86_64)
              : format.decode(bytes);
      RelocationList.write(list, outputs.create(listPath));
      outputs.commit();
    }
    return ExitCode.DONE;
  }
}

package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.FileSource;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.RelocationList;
import org.puffling.reloc.pack.RelocationPacker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description = "List every dynamic relocation but the PLT's, however it is stored.",
    footer = "puffling relocs list libfoo.so")
final class RelocsListOperation implements Action {
  @Parameters(index = "0", paramLabel = "IN", description = "An ELF shared library.")
  Path inPath;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "LIST",
      description = "The list to write. Without it, the list is printed.")
  @Nullable Path listPath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource library = FileSource.open(inPath);
        Outputs outputs = new Outputs(inPath)) {
      List<Relocation> relocations = RelocationPacker.list(library);
      if (listPath == null) {
        RelocationList.write(relocations, out);
      } else {
        RelocationList.write(relocations, outputs.create(listPath));
        outputs.commit();
      }
    }
    return ExitCode.DONE;
  }
}

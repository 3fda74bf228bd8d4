package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.reloc.pack.RelocationPacker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "unpack",
    description = "Put a packed library's relocations back in a plain table.",
    footer = "puffling relocs unpack libfoo.packed.so libfoo.so")
final class RelocsUnpackOperation implements Action {
  @Mixin LibraryEdit files = new LibraryEdit();

  @Override
  public ExitCode run(Writer out) throws IOException {
    return files.run(RelocationPacker::unpack, () -> "", out);
  }
}

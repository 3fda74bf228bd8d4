package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.RelocationList;
import org.puffling.reloc.pack.PackFormat;
import org.puffling.reloc.pack.RelocationPacker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "unpack",
    description = "Put a packed library's relocations back in a plain table.",
    footer = "puffling relocs unpack libfoo.packed.so libfoo.so")
final class RelocsUnpackOperation implements Action {
  @Mixin LibraryEdit files = new LibraryEdit();

  @Override
  public ExitCode run(Writer out) throws IOException {
    return files.run(RelocationPacker::unpack, out);
  }
}

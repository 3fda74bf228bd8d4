package org.puffling.tools.compat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.operation.Operations;
import org.puffling.io.FileSource;
import org.puffling.reloc.pack.PackFormat;
import org.puffling.reloc.pack.RelocationPacker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "relocation_packer",
    description = "The packer that writes APR1 for ARM and APA1 for AArch64.",
    footer = "puffling compat relocation_packer -u libfoo.so",
    preprocessor = Getopt.class)
final class RelocationPackerCommand implements Action {
  @Parameters(index = "0", paramLabel = "FILE", description = "The library to change in place.")
  Path path;

  @Option(
      names = {"-u", "--unpack"},
      description = "Unpack instead of packing.")
  boolean unpack;

  @Option(
      names = {"-p", "--pad"},
      description = "Keep the table's size, so that no segment moves.")
  boolean pad;

  @Option(
      names = {"-v", "--verbose"},
      description = "Has no effect. 'puffling inspect' explains a library.")
  boolean verbose;

  @Override
  public ExitCode run(Writer out) throws IOException {
    String file = path.toString();
    if (unpack) {
      return Operations.ALL.perform(List.of("relocs", "unpack", "--", file, file), out);
    }
    try (FileSource library = FileSource.open(path)) {
      if (RelocationPacker.defaultFormat(library) == PackFormat.RELR) {
        throw new CommandException(
            ExitCode.UNSUPPORTED,
            path + ": relocation_packer has no format for x86-64; 'puffling relocs pack' has");
      }
    }
    return Operations.ALL.perform(List.of("relocs", "pack", "--pad=" + pad, "--", file, file), out);
  }
}

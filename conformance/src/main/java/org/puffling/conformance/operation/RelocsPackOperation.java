package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.io.ByteSource;
import org.puffling.reloc.pack.PackFormat;
import org.puffling.reloc.pack.RelocationPacker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "pack",
    description = "Pack a library's relocations, and print its size before and after.",
    footer = "puffling relocs pack libfoo.so libfoo.packed.so")
final class RelocsPackOperation implements Action {
  @Mixin LibraryEdit files = new LibraryEdit();

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "apr1 (the default for ARM) or apa1 (the default for AArch64).")
  @Nullable PackFormat format;

  @Option(
      names = "--pad",
      description = "With apr1 or apa1: keep the table's size, so that nothing loaded moves.")
  boolean pad;

  @Override
  public ExitCode run(Writer out) throws IOException {
    return files.run(this::pack, out);
  }

  private ByteSource pack(ByteSource library) throws IOException {
    PackFormat chosen = format == null ? RelocationPacker.defaultFormat(library) : format;
    if (!pad) {
      return RelocationPacker.pack(library, chosen);
    }
    if (chosen != PackFormat.APR1 && chosen != PackFormat.APA1) {
      throw CommandException.usage("--pad is for apr1 and apa1, not for " + chosen);
    }
    return RelocationPacker.packPadded(library, chosen);
  }
}

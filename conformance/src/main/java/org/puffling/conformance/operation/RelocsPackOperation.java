package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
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
      description = "apr1 (the default for ARM), apa1 (for AArch64), relr (for x86-64) or aps2.")
  @Nullable PackFormat format;

  @Option(names = "--pad", description = "Keep the table's size, so that no segment moves.")
  boolean pad;

  private String caution = "";

  @Override
  public ExitCode run(Writer out) throws IOException {
    return files.run(this::pack, () -> caution, out);
  }

  private ByteSource pack(ByteSource library) throws IOException {
    PackFormat chosen = format == null ? RelocationPacker.defaultFormat(library) : format;
    ByteSource packed =
        pad ? RelocationPacker.packPadded(library, chosen) : RelocationPacker.pack(library, chosen);
    long pageBytes = RelocationPacker.maxPageBytes(packed);
    if (pageBytes < RelocationPacker.maxPageBytes(library)) {
      caution =
          "It now loads only where pages have at most "
              + pageBytes
              + " bytes; --pad avoids that.\n";
    }
    return packed;
  }
}

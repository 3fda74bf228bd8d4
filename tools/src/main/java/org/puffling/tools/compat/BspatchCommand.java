package org.puffling.tools.compat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "bspatch",
    description = "The bspatch of bsdiff 4.3, and Android's.",
    footer = "puffling compat bspatch old.bin new.bin update.patch",
    preprocessor = OptionsFirst.class)
final class BspatchCommand implements Action {
  @Parameters(index = "0", paramLabel = "OLD", description = "The file that the patch starts from.")
  Path oldPath;

  @Parameters(index = "1", paramLabel = "NEW", description = "The file to write. It may be OLD.")
  Path newPath;

  @Parameters(index = "2", paramLabel = "PATCH", description = "BSDIFF40, BSDF2 or BSDIFF43.")
  Path patchPath;

  @Parameters(
      index = "3",
      arity = "0..1",
      paramLabel = "OLD-EXTENTS",
      converter = Ranges.WithHoles.class,
      description = "Read these bytes of OLD: OFFSET:LENGTH,... The offset -1 gives zeros.")
  @Nullable Ranges oldRanges;

  @Parameters(
      index = "4",
      arity = "0..1",
      paramLabel = "NEW-EXTENTS",
      converter = Ranges.WithHoles.class,
      description = "Write these bytes of NEW, and keep the rest. The offset -1 drops bytes.")
  @Nullable Ranges newRanges;

  @Override
  public ExitCode run(Writer out) throws IOException {
    if (oldRanges != null && newRanges == null) {
      throw CommandException.usage("OLD-EXTENTS needs NEW-EXTENTS after it");
    }
    try (FileSource file = FileSource.open(oldPath)) {
      ByteSource source = oldRanges == null ? file : new RangeSource(file, oldRanges);
      Patching.BSPATCH.apply(source, patchPath, newPath, newRanges);
    }
    return ExitCode.DONE;
  }
}

package org.puffling.tools.compat;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.puffling.bsdiff.Bspatch;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.operation.PatchFormat;
import org.puffling.conformance.operation.PatchReader.Applier;
import org.puffling.conformance.operation.PatchReader.Recognizer;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.io.Mishap;
import org.puffling.puffin.Puffin;

/** An original patcher. Each takes only its own kind of patch, and can write into extents. */
record Patching(String kind, Recognizer recognizer, Applier applier) {
  static final Patching BSPATCH = new Patching("bsdiff", Bspatch::recognizes, Bspatch::apply);
  static final Patching PUFFPATCH = new Patching("PUF1", Puffin::recognizes, Puffin::apply);

  /** The result goes into {@code newRanges} of the new file. Without them it replaces the file. */
  void apply(ByteSource source, Path patchPath, Path newPath, @Nullable Ranges newRanges)
      throws IOException {
    try (FileSource patch = FileSource.open(patchPath);
        Outputs outputs = new Outputs(patchPath)) {
      if (!recognizer.recognizes(patch)) {
        throw new CommandException(
            ExitCode.REFUSED, patchPath + ": this is no " + kind + " patch" + hint(patch, source));
      }
      if (newRanges == null) {
        applier.apply(source, patch, outputs.create(newPath));
        outputs.commit();
        return;
      }
      outputs.requireSpared(newPath);
      try (RangeOutput target = new RangeOutput(newPath, newRanges)) {
        applier.apply(source, patch, target);
        target.commit();
      }
    }
  }

  private String hint(ByteSource patch, ByteSource source) throws IOException {
    if (recognizer.recognizes(source)) {
      return "; " + source.name() + " is one, so the arguments seem to be swapped";
    }
    return PatchFormat.readerOf(patch)
        .map(reader -> "; 'puffling patch' takes any " + reader.kind())
        .orElse(Mishap.of(patch).map(what -> "; it is " + what).orElse(""));
  }
}

package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.puffling.bsdiff.Codec;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.output.Outputs;
import org.puffling.imgdiff.Imgdiff;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Make a patch that turns OLD into NEW.",
    footer = "puffling diff old.zip new.zip update.patch")
final class DiffOperation implements Action {
  @Parameters(index = "0", paramLabel = "OLD", description = "The file that the receiver has.")
  Path oldPath;

  @Parameters(index = "1", paramLabel = "NEW", description = "The file that it should get.")
  Path newPath;

  @Parameters(index = "2", paramLabel = "PATCH", description = "The patch to write.")
  Path patchPath;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "puffin (the default), bsdiff40, bsdf2, bsdiff43, imgdiff or vcdiff.")
  PatchFormat format = PatchFormat.PUFFIN;

  @Option(
      names = "--codec",
      paramLabel = "C",
      description = "bzip2 (the default), brotli, or best for the smaller of the two.")
  Codec codec = Codec.BZIP2;

  @Option(
      names = "--bonus",
      paramLabel = "FILE",
      description = "For imgdiff: more data that the receiver has, and will give to patch.")
  @Nullable Path bonusPath;

  @Mixin TypeOption type;

  @Override
  public ExitCode run(Writer out) throws IOException {
    if (!format.codecs.test(codec)) {
      throw CommandException.usage(
          "the format " + Text.word(format) + " cannot hold the codec " + Text.word(codec));
    }
    if (bonusPath != null && format != PatchFormat.IMGDIFF) {
      throw CommandException.usage("--bonus needs --format imgdiff");
    }
    try (FileSource source = FileSource.open(oldPath);
        FileSource target = FileSource.open(newPath);
        FileSource bonus = bonusPath == null ? null : FileSource.open(bonusPath);
        Outputs outputs = new Outputs(oldPath, newPath, bonusPath)) {
      if (bonus == null) {
        format.differ.diff(source, target, type, codec, outputs.create(patchPath));
      } else {
        Imgdiff.diff(source, target, bonus, codec, outputs.create(patchPath));
      }
      outputs.commit();
    }
    return ExitCode.DONE;
  }
}

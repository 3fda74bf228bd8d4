package org.puffling.tools.compat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.puffling.bsdiff.Codec;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Progress;
import org.puffling.conformance.output.Outputs;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.Puff;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.Spool;
import org.puffling.puffin.Puffin;
import org.puffling.tools.compat.Ranges.Range;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** As in the original, an operation ignores the flags that it has no use for. */
@Command(
    name = "puffin",
    description = "Puffin's command, with flags in any spelling of gflags, and --flagfile.",
    footer =
        "puffling compat puffin --operation=puffpatch --src_file=a.gz --dst_file=b.gz --patch_file=p",
    preprocessor = Gflags.class)
final class PuffinCommand implements Action {
  enum Operation {
    PUFF,
    HUFF,
    PUFFHUFF,
    PUFFDIFF,
    PUFFPATCH
  }

  @Option(
      names = "--operation",
      paramLabel = "O",
      required = true,
      description = "puff, huff, puffhuff (there and back), puffdiff or puffpatch.")
  Operation operation;

  @Option(names = "--src_file", paramLabel = "FILE", required = true, description = "The source.")
  Path sourcePath;

  @Option(
      names = "--dst_file",
      paramLabel = "FILE",
      required = true,
      description = "The target, which puffdiff reads and the others write.")
  Path targetPath;

  @Option(names = "--patch_file", paramLabel = "FILE", description = "For puffdiff and puffpatch.")
  Path patchPath = Path.of("");

  @Option(
      names = "--src_file_type",
      paramLabel = "T",
      description = "deflate, zlib, gzip, zip or raw. By default the file's name tells.")
  String sourceType = "";

  @Option(names = "--dst_file_type", paramLabel = "T", description = "The target's, for puffdiff.")
  String targetType = "";

  @Option(
      names = "--src_deflates_bit",
      paramLabel = "LIST",
      converter = Ranges.Plain.class,
      description = "The source's deflate extents in bits. A LIST is OFFSET:LENGTH,...")
  Ranges sourceBits = Ranges.NONE;

  @Option(
      names = "--dst_deflates_bit",
      paramLabel = "LIST",
      converter = Ranges.Plain.class,
      description = "The target's, for huff and puffdiff.")
  Ranges targetBits = Ranges.NONE;

  @Option(
      names = "--src_deflates_byte",
      paramLabel = "LIST",
      converter = Ranges.Plain.class,
      description = "The source's whole deflate streams in bytes.")
  Ranges sourceStreams = Ranges.NONE;

  @Option(
      names = "--dst_deflates_byte",
      paramLabel = "LIST",
      converter = Ranges.Plain.class,
      description = "The target's, for puffdiff.")
  Ranges targetStreams = Ranges.NONE;

  @Option(
      names = "--src_puffs",
      paramLabel = "LIST",
      converter = Ranges.Plain.class,
      description = "For huff: the source's puff extents in bytes.")
  Ranges sourcePuffs = Ranges.NONE;

  @Option(
      names = "--dst_puffs",
      paramLabel = "LIST",
      converter = Ranges.Plain.class,
      description = "Puff finds them, so it takes none.")
  Ranges targetPuffs = Ranges.NONE;

  @Option(
      names = "--src_extents",
      paramLabel = "LIST",
      converter = Ranges.Plain.class,
      description = "Read these bytes in place of the whole source.")
  Ranges sourceParts = Ranges.NONE;

  @Option(
      names = "--dst_extents",
      paramLabel = "LIST",
      converter = Ranges.Plain.class,
      description = "The target's bytes that puffdiff reads, or puffpatch writes.")
  Ranges targetParts = Ranges.NONE;

  @Option(
      names = "--patch_algorithm",
      paramLabel = "N",
      description = "0 is bsdiff. 1, Zucchini, is not supported.")
  int algorithm;

  @Option(
      names = "--cache_size",
      paramLabel = "BYTES",
      description = "Has no effect: puffpatch always has a small cache.")
  String cacheBytes = "0";

  @Option(names = "--verbose", description = "Print the lists, given or found, on standard error.")
  boolean verbose;

  @Override
  public ExitCode run(Writer out) throws IOException {
    if (!cacheBytes.matches("\\d+|0[xX]\\p{XDigit}+")) {
      throw CommandException.usage("--cache_size is a number of bytes, not '" + cacheBytes + "'");
    }
    named("src_file", sourcePath);
    named("dst_file", targetPath);
    if (losesSourceInPlace()) {
      Outputs.requireDistinct(targetPath, sourcePath);
    }
    try (PuffinFile source =
        new PuffinFile(sourcePath, sourceParts, sourceType, sourceBits, sourceStreams)) {
      switch (operation) {
        case PUFF, PUFFHUFF -> puff(source);
        case HUFF -> huff(source);
        case PUFFDIFF -> diff(source);
        case PUFFPATCH ->
            Patching.PUFFPATCH.apply(
                source.content(),
                named("patch_file", patchPath),
                targetPath,
                targetParts.isEmpty() ? null : targetParts);
      }
    }
    log("src_deflates_byte", sourceStreams);
    log("dst_deflates_byte", targetStreams);
    log("src_deflates_bit", sourceBits);
    log("dst_deflates_bit", targetBits);
    log("src_puffs", sourcePuffs);
    log("dst_puffs", targetPuffs);
    log("src_extents", sourceParts);
    log("dst_extents", targetParts);
    return ExitCode.DONE;
  }

  /** A puffed file is no use without its lists, and extents are only a part of their file. */
  private boolean losesSourceInPlace() {
    return switch (operation) {
      case PUFF -> true;
      case HUFF, PUFFHUFF -> !sourceParts.isEmpty();
      case PUFFPATCH -> !sourceParts.isEmpty() && targetParts.isEmpty();
      case PUFFDIFF -> false;
    };
  }

  private void puff(PuffinFile source) throws IOException {
    if (!targetPuffs.isEmpty()) {
      throw CommandException.usage("puffing finds --dst_puffs, so they cannot be given");
    }
    List<BitExtent> deflates = source.deflates();
    sourceBits = Ranges.ofDeflates(deflates);
    try (Outputs outputs = new Outputs();
        Spool puffed = new Spool()) {
      OutputStream target = outputs.create(targetPath);
      boolean returns = operation == Operation.PUFFHUFF;
      List<PuffExtent> extents = Puff.puff(source.content(), deflates, returns ? puffed : target);
      targetPuffs = Ranges.ofPuffs(extents);
      if (returns) {
        Puff.huff(puffed.content("the puffed " + sourcePath), extents, target);
        sourcePuffs = targetPuffs;
        targetBits = sourceBits;
        targetStreams = sourceStreams;
      }
      outputs.commit();
    }
    if (deflates.isEmpty()) {
      Progress.say(sourcePath + " has no deflate extent, so it was copied as it is");
    }
  }

  private void huff(PuffinFile source) throws IOException {
    List<BitExtent> deflates = targetBits.asDeflates();
    if (deflates.size() != sourcePuffs.list().size()) {
      throw CommandException.usage(
          "--src_puffs and --dst_deflates_bit go in pairs, but have %s and %s extents"
              .formatted(sourcePuffs.list().size(), deflates.size()));
    }
    List<PuffExtent> extents = new ArrayList<>();
    for (Range puff : sourcePuffs.list()) {
      extents.add(new PuffExtent(deflates.get(extents.size()), puff.offset(), puff.length()));
    }
    try (Outputs outputs = new Outputs()) {
      Puff.huff(source.content(), extents, outputs.create(targetPath));
      outputs.commit();
    }
    if (extents.isEmpty()) {
      Progress.say("without --src_puffs, " + sourcePath + " was copied as it is");
    }
  }

  private void diff(PuffinFile source) throws IOException {
    if (algorithm == 1) {
      throw new CommandException(
          ExitCode.UNSUPPORTED,
          "--patch_algorithm=1 is Zucchini, which is not supported; 0 is bsdiff");
    } else if (algorithm != 0) {
      throw CommandException.usage("--patch_algorithm is 0 or 1, not " + algorithm);
    }
    try (PuffinFile target =
            new PuffinFile(targetPath, targetParts, targetType, targetBits, targetStreams);
        Outputs outputs = new Outputs(sourcePath, targetPath);
        Spool patch = new Spool()) {
      OutputStream out = outputs.create(named("patch_file", patchPath));
      boolean isGiven = source.hasGivenDeflates() || target.hasGivenDeflates();
      if (isGiven || verbose) {
        sourceBits = Ranges.ofDeflates(source.deflates());
        targetBits = Ranges.ofDeflates(target.deflates());
      }
      if (isGiven) {
        Puffin.diff(
            source.content(),
            sourceBits.asDeflates(),
            target.content(),
            targetBits.asDeflates(),
            Codec.BEST,
            patch);
      } else {
        Puffin.diff(
            source.content(), source.type(), target.content(), target.type(), Codec.BEST, patch);
      }
      patch.content("the patch").copyTo(out);
      outputs.commit();
      log("patch_size", patch.size());
    }
  }

  private static Path named(String flag, Path path) throws CommandException {
    if (path.toString().isEmpty()) {
      throw CommandException.usage("--" + flag + " has to name a file");
    }
    return path;
  }

  /** The original's lines end in the same way, from the bracket on, and scripts cut them there. */
  private void log(String name, Object value) {
    if (verbose) {
      Progress.say("[puffin] " + name + ": " + value);
    }
  }
}

package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Mixups;
import org.puffling.conformance.output.Outputs;
import org.puffling.imgdiff.Imgpatch;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.FileSource;
import org.puffling.io.Mishap;
import org.puffling.io.Place;
import org.puffling.io.TextLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "patch",
    description = "Apply a patch of any format to OLD.",
    footer = "puffling patch old.zip update.patch new.zip")
final class PatchOperation implements Action {
  private static final int SHOWN_BYTES = 8;

  @Parameters(index = "0", paramLabel = "OLD", description = "The file that the patch starts from.")
  Path oldPath;

  @Parameters(index = "1", paramLabel = "PATCH", description = "Its content tells its format.")
  Path patchPath;

  @Parameters(index = "2", paramLabel = "NEW", description = "The file to write. It may be OLD.")
  Path newPath;

  @Option(
      names = "--sha256",
      paramLabel = "HEX",
      description = "Refuse a result that does not have this SHA-256.")
  @Nullable String sha256;

  @Option(
      names = "--bonus",
      paramLabel = "FILE",
      description = "The bonus data with which an IMGDIFF2 patch was made.")
  @Nullable Path bonusPath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    String expected = sha256 == null ? null : digitsOf(sha256);
    try (FileSource source = FileSource.open(oldPath);
        FileSource patch = FileSource.open(patchPath);
        FileSource bonus = bonusPath == null ? null : FileSource.open(bonusPath);
        Outputs outputs = new Outputs(patchPath, bonusPath)) {
      PatchReader reader = readerOf(patch);
      if (bonus != null && !Imgpatch.recognizes(patch)) {
        throw CommandException.usage("--bonus is for IMGDIFF2, and PATCH is a " + reader.kind());
      }
      var target = new DigestOutputStream(outputs.create(newPath), Digest.SHA_256.start());
      target.on(sha256 != null);
      if (bonus == null) {
        reader.applier().apply(source, patch, target);
      } else {
        Imgpatch.apply(source, patch, bonus, target);
      }
      String found = HexFormat.of().formatHex(target.getMessageDigest().digest());
      if (expected != null && !expected.equals(found)) {
        throw new Place(patch.name(), "the whole result")
            .invalid(PatchRule.PATCH_SHA256, "its SHA-256 is %s, not %s", found, expected);
      }
      outputs.commit();
    } catch (IOException e) {
      throw explained(e);
    }
    return ExitCode.DONE;
  }

  /** A digest that was pasted or read from a file may bring a label, groups or a line end along. */
  private static String digitsOf(String digest) throws CommandException {
    String digits =
        digest
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\s\\h\\uFEFF]", "")
            .replaceFirst("^(0x|sha256:)", "");
    if (!digits.matches("[0-9a-f]{64}")) {
      throw CommandException.usage(
          "--sha256 takes 64 hex digits, not the "
              + digits.length()
              + " characters "
              + TextLine.quote(digits));
    }
    return digits;
  }

  /** The original bspatch takes the patch last. */
  private IOException explained(IOException failure) {
    if (isPatch(patchPath)) {
      return failure;
    } else if (isPatch(oldPath)) {
      return Mixups.swapped(failure, "OLD is a patch");
    }
    return isPatch(newPath) ? Mixups.swapped(failure, "NEW is a patch") : failure;
  }

  private static boolean isPatch(Path path) {
    return Mixups.is(path, file -> PatchFormat.readerOf(file).isPresent());
  }

  private static PatchReader readerOf(ByteSource patch) throws IOException {

    Optional<PatchReader> reader = PatchFormat.readerOf(patch);
    if (reader.isPresent()) {
      return reader.get();
    }
    String start = HexFormat.ofDelimiter(" ").formatHex(patch.bytes(0, SHOWN_BYTES));
    throw patch
        .at(0)
        .invalid(
            PatchRule.PATCH_FORMAT,
            "%s",
            Mishap.of(patch)
                .map(what -> "the file is " + what + ", not a patch")
                .orElse("no known patch format begins with " + start));
  }
}

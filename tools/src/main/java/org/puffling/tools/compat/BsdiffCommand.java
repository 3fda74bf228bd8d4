package org.puffling.tools.compat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.puffling.bsdiff.Bsdiff;
import org.puffling.bsdiff.BsdiffFormat;
import org.puffling.bsdiff.Codec;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Progress;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.io.Spool;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bsdiff",
    description = "bsdiff 4.3, and Android's with its options.",
    footer = "puffling compat bsdiff --format bsdf2 --type bz2:brotli old.bin new.bin update.patch",
    preprocessor = Getopt.class)
final class BsdiffCommand implements Action {
  private static final int MAX_BROTLI_QUALITY = 11;
  private static final int BSDIFF43_HEADER_BYTES = 24;

  enum Format {
    LEGACY,
    BSDIFF40,
    BSDF2,
    ENDSLEY
  }

  enum Type {
    BZ2,
    BROTLI,
    NOCOMPRESSION
  }

  @Parameters(index = "0", paramLabel = "OLD", description = "The file that the receiver has.")
  Path oldPath;

  @Parameters(index = "1", paramLabel = "NEW", description = "The file that it should get.")
  Path newPath;

  @Parameters(index = "2", paramLabel = "PATCH", description = "The patch to write.")
  Path patchPath;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "legacy (the default) or bsdiff40, which is the same, bsdf2 or endsley.")
  Format format = Format.LEGACY;

  @Option(
      names = "--type",
      paramLabel = "T",
      description =
          "bz2 (the default) or brotli. For bsdf2 also bz2:brotli, and for endsley nocompression.")
  String typeNames = "bz2";

  @Option(names = "--brotli_quality", paramLabel = "N", description = "0 to 11. Default: 11.")
  int brotliQuality = MAX_BROTLI_QUALITY;

  @Option(
      names = "--minlen",
      paramLabel = "BYTES",
      description = "Has no effect, and says so: matches are chosen by what they cost.")
  long minMatchBytes;

  @Override
  public ExitCode run(Writer out) throws IOException {
    Set<Type> types = types();
    if (brotliQuality < 0 || brotliQuality > MAX_BROTLI_QUALITY) {
      throw CommandException.usage("--brotli_quality is from 0 to 11, not " + brotliQuality);
    } else if (minMatchBytes < 0) {
      throw CommandException.usage("--minlen is at least 0, not " + minMatchBytes);
    }
    try (FileSource source = FileSource.open(oldPath);
        FileSource target = FileSource.open(newPath);
        Outputs outputs = new Outputs(oldPath, newPath)) {
      diff(source, target, types, outputs.create(patchPath));
      outputs.commit();
    }
    if (minMatchBytes > 0) {
      Progress.say("--minlen has no effect: the patch is valid, but may have shorter matches");
    }
    return ExitCode.DONE;
  }

  private Set<Type> types() throws CommandException {
    Set<Type> types = EnumSet.noneOf(Type.class);
    for (String name : typeNames.split(":", -1)) {
      types.add(
          EnumSet.allOf(Type.class).stream()
              .filter(type -> type.name().equalsIgnoreCase(name))
              .findAny()
              .orElseThrow(
                  () ->
                      CommandException.usage(
                          "--type takes bz2, brotli and nocompression, not '" + name + "'")));
    }
    boolean fits =
        switch (format) {
          case LEGACY, BSDIFF40 -> types.equals(Set.of(Type.BZ2));
          case BSDF2 -> !types.contains(Type.NOCOMPRESSION);
          case ENDSLEY -> types.size() == 1;
        };
    if (!fits) {
      throw CommandException.usage(
          "the format " + Text.word(format) + " cannot hold the type " + typeNames);
    }
    return types;
  }

  private void diff(ByteSource source, ByteSource target, Set<Type> types, OutputStream out)
      throws IOException {
    Codec codec =
        !types.contains(Type.BROTLI) ? Codec.BZIP2 : types.size() == 1 ? Codec.BROTLI : Codec.BEST;
    BsdiffFormat written =
        switch (format) {
          case LEGACY, BSDIFF40 -> BsdiffFormat.BSDIFF40;
          case BSDF2 -> BsdiffFormat.BSDF2;
          case ENDSLEY -> BsdiffFormat.BSDIFF43;
        };
    if (written != BsdiffFormat.BSDIFF43 || codec == Codec.BROTLI) {
      Bsdiff.diff(source, target, written, codec, brotliQuality, out);
    } else if (types.contains(Type.BZ2)) {
      BZip2CompressorOutputStream whole = new BZip2CompressorOutputStream(out);
      writePlainBsdiff43(source, target, whole);
      whole.finish();
    } else {
      writePlainBsdiff43(source, target, out);
    }
  }

  /** The library leaves the header plain. Android compresses all of the patch or none of it. */
  private static void writePlainBsdiff43(ByteSource source, ByteSource target, OutputStream out)
      throws IOException {
    try (Spool spool = new Spool()) {
      Bsdiff.diff(source, target, BsdiffFormat.BSDIFF43, Codec.BZIP2, spool);
      ByteSource patch = spool.content("the patch");
      patch.slice(0, BSDIFF43_HEADER_BYTES).copyTo(out);
      try (InputStream body =
          new BZip2CompressorInputStream(
              new BufferedInputStream(patch.from(BSDIFF43_HEADER_BYTES).stream()))) {
        body.transferTo(out);
      }
    }
  }
}

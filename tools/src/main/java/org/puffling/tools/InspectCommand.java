package org.puffling.tools;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.explain.Explanation;
import org.puffling.conformance.explain.JsonListing;
import org.puffling.conformance.explain.TextListing;
import org.puffling.conformance.operation.TypeOption;
import org.puffling.deflate.ExtentFile;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Explain a file field by field, with offsets.",
    footer = "puffling inspect update.patch")
final class InspectCommand implements Action {
  @Parameters(
      paramLabel = "FILE",
      description = "A patch, a gzip, zlib, zip or deflate file, an extent file or a puffed file.")
  Path path;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  boolean json;

  @Mixin TypeOption type;

  @Option(
      names = "--extents",
      paramLabel = "F",
      description = "FILE is a puffed file, and this is its extent file.")
  @Nullable Path extentsPath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource file = FileSource.open(path)) {
      Explanation explanation =
          extentsPath == null
              ? Explanation.of(file, type.of(file))
              : Explanation.ofPuffed(file, readExtents(extentsPath));
      if (json) {
        JsonListing.write(explanation, out);
      } else {
        TextListing.write(explanation, out);
      }
    }
    return ExitCode.DONE;
  }

  private static List<PuffExtent> readExtents(Path path) throws IOException {
    try (FileSource extents = FileSource.open(path)) {
      return ExtentFile.read(extents);
    }
  }
}

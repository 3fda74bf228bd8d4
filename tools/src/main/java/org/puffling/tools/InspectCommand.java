package org.puffling.tools;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.block.TransferList;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.explain.Explanation;
import org.puffling.conformance.explain.GraphPicture;
import org.puffling.conformance.explain.JsonListing;
import org.puffling.conformance.explain.StashPicture;
import org.puffling.conformance.explain.TextListing;
import org.puffling.conformance.operation.TypeOption;
import org.puffling.conformance.output.Outputs;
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
      description =
          "A patch; a gzip, zlib, zip, deflate, extent or puffed file; a package's transfer list,"
              + " a sparse image, a block map or an ordering problem.")
  Path path;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  boolean json;

  @Mixin TypeOption type;

  @Option(
      names = "--extents",
      paramLabel = "F",
      description = "FILE is a puffed file, and this is its extent file.")
  @Nullable Path extentsPath;

  @Option(
      names = "--stash-svg",
      paramLabel = "F",
      description = "Draw a package's stash use over time.")
  @Nullable Path stashPath;

  @Option(names = "--graph-svg", paramLabel = "F", description = "Draw a package's transfer graph.")
  @Nullable Path graphPath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource file = FileSource.open(path)) {
      if (stashPath != null || graphPath != null) {
        draw(TransferList.read(file));
      }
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

  private void draw(TransferList list) throws IOException {
    String prefix = path.toString().replaceFirst("\\.transfer\\.list$", "");
    try (Outputs outputs =
        new Outputs(
            path,
            Path.of(prefix + ".new.dat"),
            Path.of(prefix + ".new.dat.br"),
            Path.of(prefix + ".patch.dat"))) {
      if (stashPath != null) {
        StashPicture.write(list, outputs.create(stashPath));
      }
      if (graphPath != null) {
        GraphPicture.write(list, outputs.create(graphPath));
      }
      outputs.commit();
    }
  }

  private static List<PuffExtent> readExtents(Path path) throws IOException {
    try (FileSource extents = FileSource.open(path)) {
      return ExtentFile.read(extents);
    }
  }
}

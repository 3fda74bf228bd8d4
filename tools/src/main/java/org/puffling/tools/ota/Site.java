package org.puffling.tools.ota;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.delta.DeltaReader;
import org.puffling.io.RefusedInputException;
import org.puffling.ota.chain.Chain;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Step;

/** Where published files come from: a folder, or a folder on a web server. */
interface Site extends Chain.Publisher {
  /**
   * A local file with the published content of {@code name}. The caller checks that content.
   *
   * @param expected where a download stops, and what tells whether resuming it went well
   */
  Path fetch(String name, Fingerprint expected, DownloadFolder downloads) throws IOException;

  /** Every step, revoked or not, that the site lists. A web server lists none. */
  default List<Step> listSteps() throws IOException {
    return List.of();
  }

  /** The site that the user means by {@code from}. */
  static Site of(String from, Duration stallLimit) throws IOException {
    try {
      if (from.matches("(?is)https?://.*")) {
        return new WebSite(Http.parse(from).parseServerAuthority(), new Http(stallLimit));
      } else if (from.matches("(?is)file:/.*")) {
        return Folder.of(Path.of(Http.parse(from)));
      } else if (from.matches("(?s)\\w+://.*")) {
        throw CommandException.usage(from + ": only http, https and file URLs can be read");
      }
      return Folder.of(Path.of(from));
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw CommandException.usage(from + " is neither a URL nor a folder: " + e.getMessage());
    }
  }

  /** Its files are read where they lie. */
  record Folder(Path path) implements Site {
    /** A folder that is not there must not pass for one without updates (CHAIN-END). */
    static Folder of(Path path) throws IOException {
      if (!Files.readAttributes(path, BasicFileAttributes.class).isDirectory()) {
        throw new NotDirectoryException(path.toString());
      }
      return new Folder(path);
    }

    @Override
    public Optional<Step> step(String fileName) throws IOException {
      return DeltaReader.readIfPresent(path.resolve(fileName));
    }

    @Override
    public List<Step> listSteps() throws IOException {
      List<Step> steps = new ArrayList<>();
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(path, "*.{delta,delta_revoked}")) {
        for (Path file : files) {
          try {
            DeltaReader.readIfPresent(file).ifPresent(steps::add);
          } catch (RefusedInputException malformed) {
            // No client can follow that step.
          }
        }
      }
      return steps;
    }

    @Override
    public Path fetch(String name, Fingerprint expected, DownloadFolder downloads) {
      return path.resolve(name);
    }
  }
}

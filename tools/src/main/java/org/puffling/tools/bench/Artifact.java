package org.puffling.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Progress;
import org.puffling.io.Digest;
import org.puffling.io.FileSource;

/**
 * A published file. Maven fetches it, so the user's mirrors and proxies apply.
 *
 * @param classifier empty if it has none
 */
record Artifact(
    String group, String id, String version, String type, String classifier, String sha256) {
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>org.puffling</groupId><artifactId>fetch</artifactId><version>1</version>
        <build><plugins><plugin>
          <artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version>
          <configuration>
            <outputDirectory>${project.basedir}</outputDirectory>
            <artifactItems>%s</artifactItems>
          </configuration>
        </plugin></plugins></build>
      </project>
      """;

  /** The release that a row names for {@code side}, which is "old" or "new". */
  static Artifact of(Table.Row row, String side, String type, String classifier) {
    return new Artifact(
        row.text("group"),
        row.text("artifact"),
        row.text(side),
        type,
        classifier,
        row.text(side + "_sha256"));
  }

  /** Brings those that are missing or damaged into {@code folder}, in one run of Maven. */
  static void fetch(List<Artifact> artifacts, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Artifact artifact : artifacts) {
      if (!artifact.isIntactIn(folder)) {
        Files.deleteIfExists(artifact.in(folder));
      }
    }
    List<Artifact> missing =
        artifacts.stream().distinct().filter(one -> !Files.exists(one.in(folder))).toList();
    if (missing.isEmpty()) {
      return;
    }
    Progress.say("fetching " + missing.size() + " files with Maven");
    String items = missing.stream().map(Artifact::item).collect(Collectors.joining("\n"));
    Files.writeString(folder.resolve("pom.xml"), POM.formatted(items));
    Run.of(folder, List.of("mvn", "--batch-mode", "--quiet", "dependency:copy"));
    for (Artifact artifact : missing) {
      if (!artifact.isIntactIn(folder)) {
        throw new CommandException(
            ExitCode.FILE_ERROR, artifact.in(folder) + ": the SHA-256 is not " + artifact.sha256);
      }
    }
  }

  Path in(Path folder) {
    return folder.resolve(
        id + "-" + version + (classifier.isEmpty() ? "" : "-" + classifier) + "." + type);
  }

  private boolean isIntactIn(Path folder) throws IOException {
    if (!Files.exists(in(folder))) {
      return false;
    }
    try (FileSource file = FileSource.open(in(folder))) {
      return Digest.SHA_256.hexOf(file).equals(sha256);
    }
  }

  private String item() {
    return String.format(
        "<artifactItem><groupId>%s</groupId><artifactId>%s</artifactId>"
            + "<version>%s</version><type>%s</type><classifier>%s</classifier></artifactItem>",
        group, id, version, type, classifier);
  }
}

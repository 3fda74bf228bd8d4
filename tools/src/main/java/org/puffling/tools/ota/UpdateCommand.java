package org.puffling.tools.ota;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Progress;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.signature.Keys;
import org.puffling.conformance.signature.Verifier;
import org.puffling.io.FileSource;
import org.puffling.io.Place;
import org.puffling.ota.ZipAdjust;
import org.puffling.ota.chain.Build;
import org.puffling.ota.chain.Chain;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Form;
import org.puffling.ota.chain.Names;
import org.puffling.ota.chain.Patch;
import org.puffling.ota.chain.Plan;
import org.puffling.ota.chain.Planner;
import org.puffling.ota.chain.Situation;
import org.puffling.ota.chain.Step;
import org.puffling.vcdiff.Vcdiff;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ota update}: plans, fetches, applies and verifies, as spec/ota-chain.md describes. */
@Command(
    name = "update",
    description = "Follow a chain of OpenDelta updates, and leave the newest build in DIR.",
    footer = "puffling ota update omni-0901.zip https://example.org/testdev out --cert cert.pem")
final class UpdateCommand implements Action {
  private static final int MAX_TIMEOUT_SECONDS = 86_400;

  @Parameters(
      index = "0",
      paramLabel = "CURRENT",
      description = "The build that you have, in any of its three forms. It is never changed.")
  Path currentPath;

  @Parameters(
      index = "1",
      paramLabel = "FROM",
      description = "The URL or the folder that holds the .delta files and their patches.")
  String from;

  @Parameters(
      index = "2",
      paramLabel = "DIR",
      description = "Where the new build goes. Earlier work in it is used.")
  Path folderPath;

  @Option(
      names = "--full",
      paramLabel = "FROM",
      description =
          "The URL or the folder of the full builds, for when patches cost more or do not fit.")
  @Nullable String fullFrom;

  @Option(
      names = "--cert",
      paramLabel = "PEM",
      description = "Deliver the signed form, verified with this certificate. May be repeated.")
  List<Path> certificatePaths = new ArrayList<>();

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The name under which CURRENT was published, if it has been renamed.")
  @Nullable String publishedName;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up on a server that sends nothing for so long. The default is 20.")
  double timeoutSeconds = 20;

  @Option(
      names = "--dry-run",
      description = "Print the plan and its cost in bytes, and write nothing.")
  boolean dryRun;

  @Override
  public ExitCode run(Writer out) throws IOException {
    Site site = Site.of(from, stallLimit());
    Site fullSite = fullFrom == null ? site : Site.of(fullFrom, stallLimit());
    List<X509Certificate> trusted = new ArrayList<>();
    for (Path path : certificatePaths) {
      trusted.addAll(Keys.readCertificates(path));
    }
    DownloadFolder folder = new DownloadFolder(folderPath, currentPath);
    Form wanted = trusted.isEmpty() ? Form.STORE : Form.STORE_SIGNED;
    Situation situation =
        new Situation(DownloadFolder.fingerprint(currentPath), folder, wanted, fullFrom != null);
    String name = publishedName == null ? String.valueOf(currentPath.getFileName()) : publishedName;
    Chain chain =
        Chain.follow(Names.require(name, "", new Place(currentPath.toString(), "its name")), site);
    for (Build build : chain.withheld()) {
      out.write(build.name() + " is withheld, since the step to it is revoked\n");
    }
    Optional<Plan> plan = Planner.plan(chain, situation);
    if (plan.isEmpty()) {
      out.write(explainNoStep(name, situation.current(), chain, site) + "\n");
      return ExitCode.DONE;
    }
    out.write(plan.get().text());
    out.flush();
    if (!dryRun) {
      Path result = carryOut(plan.get(), site, fullSite, folder, trusted);
      out.write(
          result
              + " is ready, "
              + (trusted.isEmpty() ? "in store form and unsigned\n" : "signed and verified\n"));
    }
    return ExitCode.DONE;
  }

  /**
   * A chain without steps is also what a renamed build or a wrong URL gives. So the build is called
   * up to date outright only if the site shows that it knows it.
   */
  private String explainNoStep(String name, Fingerprint current, Chain chain, Site site)
      throws IOException {
    if (!chain.withheld().isEmpty()) {
      return name + " is up to date: every step from it is revoked";
    }
    List<Step> steps = site.listSteps();
    String base = Names.base(name);
    for (Step step : steps) {
      if (Names.base(step.out().name()).equals(base) && step.out().formOf(current).isPresent()) {
        return name + " is up to date: the steps in " + from + " end with it";
      }
    }
    for (Step step : steps) {
      if (step.in().formOf(current).isPresent()) {
        throw CommandException.usage(
            "%s has no step from the name %s, but one from this very build; give --name %s"
                .formatted(from, name, Text.shellWord(step.in().name())));
      }
    }
    return "Nothing was updated: %s has no %s.delta.\n".formatted(from, base)
        + "The build is up to date only if it was published there under this name."
        + " If it has been renamed, give --name.";
  }

  private Path carryOut(
      Plan plan, Site site, Site fullSite, DownloadFolder folder, List<X509Certificate> trusted)
      throws IOException {
    Build first = plan.start().build();
    Path startPath =
        switch (plan.start().origin()) {
          case CURRENT -> currentPath;
          case FOLDER -> folder.reuse(first.name());
          case FULL -> fullSite.fetch(first.name(), first.official(), folder);
        };
    List<Path> patchPaths = new ArrayList<>();
    for (Patch patch : plan.patches()) {
      patchPaths.add(
          plan.present().contains(patch)
              ? folder.reuse(patch.name())
              : site.fetch(patch.name(), patch.file(), folder));
    }
    try (FileSource start = FileSource.open(startPath);
        Stage stage = new Stage(start)) {
      Progress.start("preparing");
      if (plan.start().origin() == Plan.Origin.FULL) {
        first.official().require(start);
      }
      if (plan.adjusts()) {
        stage.advance(
            "the store form of " + startPath,
            first.store(),
            (zip, store) -> ZipAdjust.adjust(zip, true, store));
      }
      for (int i = 0; i < patchPaths.size(); i++) {
        Progress.start("patch " + (i + 1) + " of " + patchPaths.size());
        apply(plan.patches().get(i), patchPaths.get(i), stage);
      }
      Progress.start("checking the result");
      plan.target().in(plan.wanted()).require(stage.content());
      if (!trusted.isEmpty()) {
        new Verifier(trusted).verify(stage.content());
      }
      String name = plan.target().name();
      boolean isInPlace = plan.isDone() && startPath.equals(folderPath.resolve(name));
      return isInPlace ? startPath : folder.deliver(name, stage.content());
    }
  }

  private static void apply(Patch patch, Path path, Stage stage) throws IOException {
    try (FileSource file = FileSource.open(path)) {
      patch.file().require(file);
      stage.advance(
          "the result of " + patch.name(),
          patch.applied(),
          (source, target) -> Vcdiff.apply(source, file, target));
    }
  }

  private Duration stallLimit() throws CommandException {
    if (timeoutSeconds > 0 && timeoutSeconds <= MAX_TIMEOUT_SECONDS) {
      return Duration.ofMillis((long) Math.ceil(timeoutSeconds * 1000));
    }
    throw CommandException.usage("--timeout has to be above 0 and at most " + MAX_TIMEOUT_SECONDS);
  }
}

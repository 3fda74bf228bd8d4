package org.puffling.conformance.operation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.delta.DeltaReader;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.ota.chain.Chain;
import org.puffling.ota.chain.Plan;
import org.puffling.ota.chain.Planner;
import org.puffling.ota.chain.Step;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    description = "Plan an update from a description of what a client has.",
    footer = "puffling ota plan testdev/situation.txt plan.txt")
final class OtaPlanOperation implements Action {

  @Parameters(
      index = "0",
      paramLabel = "SITUATION",
      description = "What the client has and wants. The .delta files lie beside it.")
  Path situationPath;

  @Parameters(index = "1", paramLabel = "PLAN", description = "The file to write.")
  Path planPath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource file = FileSource.open(situationPath);
        Outputs outputs = new Outputs(situationPath)) {
      outputs
          .create(planPath)
          .write(plan(file).map(Plan::text).orElse("up-to-date\n").getBytes(UTF_8));
      outputs.commit();
    }
    return ExitCode.DONE;
  }

  private Optional<Plan> plan(ByteSource file) throws IOException {
    SituationFile client = SituationFile.read(file);
    return Planner.plan(Chain.follow(client.currentName(), this::stepBeside), client.situation());
  }

  private Optional<Step> stepBeside(String name) throws IOException {
    Path delta = situationPath.resolveSibling(name);
    Outputs.requireDistinct(planPath, delta);
    return DeltaReader.readIfPresent(delta);
  }
}

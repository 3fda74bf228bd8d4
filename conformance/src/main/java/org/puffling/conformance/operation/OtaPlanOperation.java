package org.puffling.conformance.operation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.delta.DeltaReader;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.FileSource;
import org.puffling.io.InvalidInputException;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;
import org.puffling.ota.chain.Chain;
import org.puffling.ota.chain.ChainRule;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Form;
import org.puffling.ota.chain.Names;
import org.puffling.ota.chain.Plan;
import org.puffling.ota.chain.Planner;
import org.puffling.ota.chain.Situation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    description = "Plan an update from a description of what a client has.",
    footer = "puffling ota plan testdev/situation.txt plan.txt")
final class OtaPlanOperation implements Action {
  private static final ChainRule RULE = ChainRule.PLAN_SITUATION;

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
    TextFile text = TextFile.open(file, RULE);
    TextLine first = text.nextLine(RULE, "the line 'current'");
    first.require(
        first.words().get(0).equals("current"),
        RULE,
        "the first line is %s, and has to begin with 'current'",
        TextLine.quote(first.text()));
    Fingerprint current = fingerprint(first);
    Map<String, Fingerprint> folder = new HashMap<>();
    Form wanted = Form.STORE;
    boolean fullAvailable = false;
    for (TextLine line = text.nextLine(); line != null; line = text.nextLine()) {
      if (line.text().equals("signed")) {
        wanted = Form.STORE_SIGNED;
      } else if (line.text().equals("full")) {
        fullAvailable = true;
      } else {
        line.require(
            line.words().get(0).equals("have"),
            RULE,
            "%s is none of 'have', 'signed' and 'full'",
            TextLine.quote(line.text()));
        Fingerprint content = fingerprint(line);
        line.require(
            folder.put(name(line), content) == null, RULE, "%s is listed twice", name(line));
      }
    }
    Chain chain =
        Chain.follow(
            name(first),
            name -> {
              Path delta = situationPath.resolveSibling(name);
              Outputs.requireDistinct(planPath, delta);
              return DeltaReader.readIfPresent(delta);
            });

    return Planner.plan(
        chain,
        new Situation(
            current, name -> Optional.ofNullable(folder.get(name)), wanted, fullAvailable));
  }

  private static String name(TextLine line) throws InvalidInputException {
    return Names.require(line.text().split("\\h+", 4)[3], "", line.place());
  }

  private static Fingerprint fingerprint(TextLine line) throws InvalidInputException {
    List<String> words = line.words();
    line.require(
        words.size() >= 4, RULE, "a size, a digest and a name belong after '%s'", words.get(0));
    String hex = words.get(2).toLowerCase(Locale.ROOT);
    line.require(
        hex.matches("(\\p{XDigit}{32}){1,2}"),
        RULE,
        "%s is neither an MD5 nor a SHA-256",
        TextLine.quote(hex));
    return new Fingerprint(
        line.number(words.get(1), Long.MAX_VALUE, RULE, "the size"),
        Map.of(hex.length() == 32 ? Digest.MD5 : Digest.SHA_256, hex));
  }
}

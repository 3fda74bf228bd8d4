package org.puffling.conformance.generate;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.Progress;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.run.Runner;
import org.puffling.conformance.run.Verdict;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.CaseWriter;
import org.puffling.conformance.suite.Suite;
import org.puffling.io.Internal;
import picocli.CommandLine.Option;

/** Runs random cases, and shrinks and saves the first failures. It is a picocli mixin. */
@Internal
public final class GenerateOptions {
  private static final int MAX_SAVED = 5;

  @Option(
      names = "--generate",
      paramLabel = "N",
      description = "Run N new random cases instead of the suite. --only narrows their kinds.")
  @Nullable Integer count;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same random cases. Default: a new one, printed.")
  @Nullable Long seed;

  @Option(
      names = "--save",
      paramLabel = "DIR",
      description = "Where the first random failures go, shrunk. Default: puffling-failures.")
  @Nullable Path folder;

  private final Map<String, String> savedIds = new HashMap<>();

  /** Whether random cases are asked for. */
  public boolean isRequested() {
    return count != null || seed != null || folder != null;
  }

  /** Runs the cases that any of the globs matches, or with no glob all kinds in turn. */
  public List<Result> run(List<String> globs, Runner runner, int jobs) throws IOException {
    if (count == null) {
      throw CommandException.usage("--seed and --save need --generate");
    } else if (count < 1) {
      throw CommandException.usage("--generate must be at least 1, not " + count);
    }
    if (seed == null) {
      seed = (long) new Random().nextInt(Integer.MAX_VALUE);
      Progress.say("generating with --seed " + seed);
    }
    List<RandomCase> cases = select(globs);
    List<Result> results =
        new ArrayList<>(Progress.map("cases", cases, jobs, each -> each.run(runner)));
    List<Integer> chosen = worthSaving(cases, results);
    List<Result> shrunk =
        Progress.map(
            "failures to shrink",
            chosen,
            jobs,
            index -> cases.get(index).shrink(results.get(index), runner));
    for (int i = 0; i < chosen.size(); i++) {
      RandomCase failed = cases.get(chosen.get(i));
      String topic = failed.kind().topic() + "-seed-" + seed();
      savedIds.put(failed.id(), CaseWriter.save(shrunk.get(i).testCase(), topic, folder()));
      results.set(chosen.get(i), shrunk.get(i));
    }
    return results;
  }

  /** The options that run a case of {@link #run} alone, quoted for a shell, each after a space. */
  public String wordsFor(Case testCase) {
    String id = testCase.id();
    if (savedIds.containsKey(id)) {
      return " --corpora " + Text.shellWord(folder().toString()) + " --only " + savedIds.get(id);
    }
    int number = Integer.parseInt(id.substring(id.lastIndexOf('/') + 1));
    String save = folder == null ? "" : " --save " + Text.shellWord(folder.toString());
    return " --generate " + number + " --seed " + seed() + save + " --only " + id;
  }

  private List<RandomCase> select(List<String> globs) throws CommandException {
    for (String glob : globs) {
      if (matching(List.of(glob), 1).isEmpty()) {
        String kinds = Kind.ALL.stream().map(Kind::topic).collect(joining(", "));
        throw CommandException.usage(
            "no random case matches '" + glob + "'; the kinds are " + kinds);
      }
    }
    return matching(globs.isEmpty() ? List.of("*") : globs, count());
  }

  private List<RandomCase> matching(List<String> globs, int limit) {
    Predicate<String> matches = Suite.matcher(globs);
    return IntStream.rangeClosed(1, count())
        .boxed()
        .flatMap(number -> Kind.ALL.stream().map(kind -> new RandomCase(kind, seed(), number)))
        .filter(each -> matches.test(each.id()))
        .limit(limit)
        .toList();
  }

  /** The first failure of each kind and verdict. There is nothing to learn from "unsupported". */
  private static List<Integer> worthSaving(List<RandomCase> cases, List<Result> results) {
    List<Integer> chosen = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < cases.size() && chosen.size() < MAX_SAVED; i++) {
      Verdict verdict = results.get(i).verdict();
      if (verdict != Verdict.PASSED
          && verdict != Verdict.UNSUPPORTED
          && seen.add(cases.get(i).kind().topic() + verdict)) {
        chosen.add(i);
      }
    }
    return chosen;
  }

  private int count() {
    return Objects.requireNonNull(count);
  }

  private long seed() {
    return Objects.requireNonNull(seed);
  }

  private Path folder() {
    return folder == null ? Path.of("puffling-failures") : folder;
  }
}

package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.RuleIndex;
import org.puffling.conformance.suite.Suite;

/** What {@code spec/porting.md} says of the cases, and its adapter. */
class PortingGuideTest {
  private static Page guide;
  private static Suite suite;
  private static Map<String, RuleIndex.Entry> rules;

  /** A row of the table. Its operations and chapters include those of the steps that it follows. */
  private record Step(int number, Set<String> operations, Set<String> chapters, List<Case> cases) {}

  @BeforeAll
  static void read() throws IOException {
    guide = Page.read(Path.of("spec/porting.md"));
    suite = Suite.read(Page.HOME.resolve("corpora"));
    rules = RuleIndex.read(Page.HOME.resolve("spec")).rules();
  }

  @Test
  void aStepNeedsOnlyItselfAndThoseThatItComesAfter() {
    List<String> early = new ArrayList<>();
    for (Step step : steps()) {
      for (Case each : step.cases()) {
        if (!step.operations().contains(each.operation())
            || !each.rules().stream().allMatch(id -> step.chapters().contains(chapterOf(id)))) {
          early.add("step " + step.number() + ": " + each.id());
        }
      }
    }
    assertEquals(List.of(), early);
  }

  @Test
  void theStepsLeaveOutNoCase() {
    Set<String> left = new HashSet<>(suite.cases().stream().map(Case::id).toList());
    steps().forEach(step -> step.cases().forEach(each -> left.remove(each.id())));
    assertEquals(Set.of(), left);
  }

  @Test
  void everyGlobMatchesACase() {
    List<String> globs = globs(String.join("", guide.blocks("sh")));
    assertFalse(globs.isEmpty());
    globs.forEach(glob -> assertFalse(suite.only(List.of(glob)).cases().isEmpty(), glob));
  }

  @Test
  void everyRuleExists() {
    List<String> ids = Page.all("\\b([A-Z][A-Z0-9]+(?:-[A-Z][A-Z0-9]*)+(?:-\\d+)?)", guide.text());
    assertFalse(ids.isEmpty());
    assertEquals(List.of(), ids.stream().filter(id -> !rules.containsKey(id)).toList());
  }

  @Test
  void everyTrapHasACaseOfItsRule() {
    List<MatchResult> traps = Page.matches("(?m)\\| (\\S+) \\| `(\\S+/\\S+)` \\|$", guide.prose());
    assertFalse(traps.isEmpty());
    for (MatchResult trap : traps) {
      assertTrue(
          suite.cases().stream()
              .anyMatch(
                  each -> each.id().equals(trap.group(2)) && each.rules().contains(trap.group(1))),
          trap.group());
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void theAdapterPassesTheCommandsBelowIt(@TempDir Path folder) throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/python3")), "the adapter needs Python");
    Path port = Files.writeString(folder.resolve("port"), guide.blocks("python").get(0));
    assertTrue(port.toFile().setExecutable(true));
    List<String> blocks = guide.blocks("sh");
    for (String command : blocks.get(blocks.size() - 1).lines().toList()) {
      List<String> words =
          Stream.of(command.split(" ", -1))
              .skip(1)
              .map(word -> word.equals("./port") ? port.toString() : word)
              .toList();
      StringWriter report = new StringWriter();
      int exitCode = Main.run(words, report).exitCode();
      assertEquals(0, exitCode, command + "\n" + report);
    }
  }

  private static List<Step> steps() {
    String commands = String.join("", guide.blocks("sh")).replace("\\\n", "");
    List<Step> steps = new ArrayList<>();
    for (MatchResult row :
        Page.matches("(?m)^\\| (\\d+) \\|(.*?)\\|(.*?)\\|(.*?)\\|", guide.text())) {
      int number = steps.size() + 1;
      assertEquals(Integer.toString(number), row.group(1));
      Set<String> operations = new HashSet<>();
      Page.all("`([a-z]+(?: [a-z]+)?)", row.group(2))
          .forEach(name -> operations.add(name.replace(' ', '-')));
      Set<String> chapters = new HashSet<>(Page.all("\\(([\\w-]+)\\.md", row.group(3)));
      for (String after : Page.all("(\\d+)", row.group(4))) {
        Step earlier = steps.get(Integer.parseInt(after) - 1);
        operations.addAll(earlier.operations());
        chapters.addAll(earlier.chapters());
      }
      List<String> command = Page.all("(?m)^# " + number + "\\. .*\n(.*)", commands);
      assertEquals(1, command.size(), "commands of step " + number);
      steps.add(new Step(number, operations, chapters, suite.only(globs(command.get(0))).cases()));
    }
    assertFalse(steps.isEmpty());
    return steps;
  }

  private static List<String> globs(String commands) {
    return Page.all("--only '?([^\\s']+)", commands);
  }

  private static String chapterOf(String ruleId) {
    return Objects.requireNonNull(rules.get(ruleId), ruleId).chapter();
  }
}

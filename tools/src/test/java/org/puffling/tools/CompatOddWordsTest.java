package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.puffling.conformance.command.Outcome;

/** Odd flags and extents give a result or one line, and never a crash. */
@StatisticsReport(onFailureOnly = true)
class CompatOddWordsTest extends Workbench {
  private final PrintStream errors = System.err;

  @BeforeProperty
  void layOut() throws IOException {
    System.setErr(new PrintStream(OutputStream.nullOutputStream())); // Many runs add a note there.
    folder = Files.createTempDirectory("puffling");
    writeTwoVersions();
    succeeds("diff @old.gz @new.gz @bsdiff --format bsdiff40");
    succeeds("diff @old.gz @new.gz @puf1");
  }

  @AfterProperty
  void tidy() throws IOException {
    System.setErr(errors);
    for (String name : names()) {
      Files.delete(file(name));
    }
    Files.delete(folder);
  }

  @Property(tries = 150, seed = "1")
  void flagsOnTheCommandLine(@ForAll("flags") List<String> flags) {
    endsCleanly(puffin("puff"), flags);
  }

  @Property(tries = 150, seed = "1")
  void flagsInAFile(@ForAll("flags") List<String> lines) throws IOException {
    Files.write(file("flags"), lines);
    endsCleanly(puffin("puff") + " --flagfile @flags", List.of());
  }

  @Property(tries = 200, seed = "1")
  void extentsOfPuffin(
      @ForAll("uses") String use,
      @ForAll("extents") String first,
      @ForAll("extents") String second) {
    List<String> parts = words(use);
    endsCleanly(
        puffin(parts.get(0)) + " --src_file_type=raw",
        List.of("--" + parts.get(1) + "=" + first, "--" + parts.get(2) + "=" + second));
  }

  @Property(tries = 150, seed = "1")
  void extentsOfBspatch(@ForAll("extents") String old, @ForAll("extents") String next) {
    endsCleanly("compat bspatch @old.gz @out @bsdiff", List.of(old, next));
  }

  /** None of them names a file to write. */
  @Provide
  Arbitrary<List<String>> flags() {
    Arbitrary<String> dashes = Arbitraries.of("--", "-", "---", "--no", "");
    Arbitrary<String> name =
        Arbitraries.of(
            "",
            "verbose",
            "v",
            "help",
            "undefok",
            "fromenv",
            "tryfromenv",
            "flagfile",
            "cache-size",
            "patch_algorithm",
            "src_file_type",
            "logtostderr",
            "puf*",
            "{",
            "[",
            "#");
    Arbitrary<String> value =
        Arbitraries.of(
            "",
            "=",
            "=no",
            "=0",
            "=,",
            "=v,",
            "=fromenv",
            "=--",
            "=\0",
            "=\n",
            "=é",
            "=%s",
            "=${x}",
            "=" + "9".repeat(20));
    return Combinators.combine(dashes, name, value).as("%s%s%s"::formatted).list().ofMaxSize(3);
  }

  /** An operation, and two flags of it that take extents. */
  @Provide
  Arbitrary<String> uses() {
    return Arbitraries.of(
        "puff src_extents src_deflates_byte",
        "puffhuff src_deflates_bit src_deflates_byte",
        "huff src_puffs dst_deflates_bit",
        "puffpatch src_extents dst_extents");
  }

  /** An offset is small, or past any file, so no output becomes huge. */
  @Provide
  Arbitrary<String> extents() {
    Arbitrary<String> plain = Arbitraries.of("0", "1", "10", "50", "80", "999");
    Arbitrary<String> odd =
        Arbitraries.of("", "-1", "-2", " +7", "0x8", "1:2", "٤", "9".repeat(18), "9".repeat(19));
    Arbitrary<String> number = Arbitraries.oneOf(plain, plain, plain, plain, odd);
    return Combinators.combine(number, number, Arbitraries.of(",", ",", ",", ",,", ""))
        .as("%s:%s%s"::formatted)
        .list()
        .ofMaxSize(2)
        .map(items -> String.join("", items));
  }

  private static String puffin(String operation) {
    return "compat puffin --src_file @old.gz --dst_file @out --patch_file @puf1 --operation "
        + operation;
  }

  private void endsCleanly(String command, List<String> odd) {
    List<String> words = new ArrayList<>(words(command));
    words.addAll(odd);
    Outcome outcome = Main.run(words, new StringWriter());
    boolean isDone = outcome.exitCode() == 0;
    assertTrue(isDone || Set.of(2, 65, 74).contains(outcome.exitCode()), outcome.toString());
    assertEquals(isDone ? 0 : 1, outcome.message().lines().count(), outcome.message());
    assertFalse(outcome.message().contains("Exception"), outcome.message());
    Statistics.collect(isDone);
    Statistics.coverage(
        seen -> List.of(true, false).forEach(end -> seen.check(end).count(n -> n > 0)));
  }
}

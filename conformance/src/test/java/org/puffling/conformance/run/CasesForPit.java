package org.puffling.conformance.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pitest.classinfo.ClassByteArraySource;
import org.pitest.help.PitHelpError;
import org.pitest.testapi.Configuration;
import org.pitest.testapi.Description;
import org.pitest.testapi.ResultCollector;
import org.pitest.testapi.TestGroupConfig;
import org.pitest.testapi.TestPluginFactory;
import org.pitest.testapi.TestSuiteFinder;
import org.pitest.testapi.TestUnit;
import org.pitest.testapi.TestUnitFinder;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Suite;

/**
 * Hands each case to PIT as a test of its own, for {@code tools/mutants}. JUnit's dynamic tests
 * would do too, but PIT has to run them all to find them, and again after every time-out.
 */
public final class CasesForPit implements TestPluginFactory, Configuration {
  @Override
  public Configuration createTestFrameworkConfiguration(
      TestGroupConfig groups,
      ClassByteArraySource source,
      Collection<String> excludedRunners,
      Collection<String> includedMethods) {
    return this;
  }

  @Override
  public String name() {
    return "cases";
  }

  @Override
  public String description() {
    return "The conformance cases";
  }

  @Override
  public TestUnitFinder testUnitFinder() {
    return (type, listener) -> type == CasesForPit.class ? units() : List.of();
  }

  @Override
  public TestSuiteFinder testSuiteFinder() {
    return type -> List.of();
  }

  @Override
  public Optional<PitHelpError> verifyEnvironment() {
    return Optional.empty();
  }

  /** PIT asks once in each JVM, before it puts in the first mutant. */
  private static List<TestUnit> units() {
    try {
      List<Case> cases =
          Suite.read(Path.of(System.getProperty("puffling.home"), "corpora")).cases().stream()
              .filter(each -> !each.command().contains("diff") && !each.command().contains("order"))
              .toList();
      warmUp(cases);
      return cases.stream().<TestUnit>map(Unit::new).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Loading classes is slow, and could pass for a mutant that hangs. */
  private static void warmUp(List<Case> cases) throws IOException {
    Set<String> seen = new HashSet<>();
    for (Case each : cases) {
      if (seen.add(each.chapter())) {
        new Runner(Implementation.REFERENCE).run(each);
      }
    }
  }

  /** It runs once in a JVM, which PIT reuses. A mutant of it would never be run at all. */
  private static void forgetZlibCheck() throws ReflectiveOperationException {
    Field results = Class.forName("org.puffling.imgdiff.ZlibCheck").getDeclaredField("RESULTS");
    results.setAccessible(true);
    ((Map<?, ?>) results.get(null)).clear();
  }

  private record Unit(Case testCase) implements TestUnit {
    @Override
    public Description getDescription() {
      return new Description(testCase.id(), CasesForPit.class);
    }

    @Override
    public void execute(ResultCollector results) {
      results.notifyStart(getDescription());
      try {
        forgetZlibCheck();
        Result result = new Runner(Implementation.REFERENCE).run(testCase);
        if (result.verdict() == Verdict.PASSED) {
          results.notifyEnd(getDescription());
        } else {
          results.notifyEnd(getDescription(), new AssertionError(result.detail()));
        }
      } catch (IOException | ReflectiveOperationException | RuntimeException e) {
        results.notifyEnd(getDescription(), e);
      }
    }
  }
}

package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.puffling.conformance.stored.NoRule;
import org.puffling.conformance.suite.Expectation;
import org.puffling.conformance.suite.RuleIndex;
import org.puffling.conformance.suite.Suite;
import org.puffling.io.Rule;

/** The specification, the code and the cases have to speak of the same rules. */
class RuleCoverageTest {
  private static Set<String> specified;
  private static List<String> tested;

  @BeforeAll
  static void readSpecAndCases() throws IOException {
    specified = RuleIndex.read(Page.HOME.resolve("spec")).rules().keySet();
    tested =
        Suite.read(Page.HOME.resolve("corpora")).cases().stream()
            .flatMap(
                each ->
                    each.expect() instanceof Expectation.Refusal refusal
                        ? Stream.concat(each.rules().stream(), Stream.of(refusal.rule()))
                        : each.rules().stream())
            .toList();
  }

  @Test
  void everyRuleHasACase() {
    assertAllAmong(specified, tested);
  }

  @Test
  void casesNameOnlyRulesOfTheSpec() {
    assertAllAmong(tested, specified);
  }

  @Test
  void codeNamesOnlyRulesOfTheSpec() {
    List<String> enforced =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.puffling")
                .stream()
                .filter(type -> type.isEnum() && type.isAssignableTo(Rule.class))
                .map(JavaClass::reflect)
                .filter(Class::isEnum)
                .flatMap(type -> Stream.of(type.getEnumConstants()))
                .filter(constant -> constant != NoRule.NO_RULE)
                .map(constant -> ((Rule) constant).id())
                .toList();
    assertAllAmong(enforced, specified);
  }

  /** The test above sees only the rules that are constants of an enum. */
  @ParameterizedTest
  @ValueSource(strings = {"reference", "conformance", "tools"})
  void noLambdaStandsForARule(String module) throws IOException {
    Pattern lambda = Pattern.compile("\\(\\) ->\\s+\"[\\w -]+\"[,;)]");
    Path sources = Page.HOME.resolve(module + "/src/main/java");
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertFalse(lambda.matcher(Files.readString(file)).find(), file.toString());
      }
    }
  }

  private static void assertAllAmong(Collection<String> ids, Collection<String> known) {
    assertFalse(ids.isEmpty());
    assertEquals(List.of(), ids.stream().distinct().filter(id -> !known.contains(id)).toList());
  }
}

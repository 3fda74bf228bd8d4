package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.puffling.conformance.suite.RuleIndex;

/** The reference's packages and the chapters match: {@code block.diff} is {@code block-diff.md}. */
class ChaptersTest {
  private static final Path SOURCES = Page.HOME.resolve("reference/src/main/java/org/puffling");

  /** What all chapters share, and what the build generates. */
  private static final Set<String> WITHOUT_CHAPTER = Set.of("io", "puffin.proto");

  @Test
  void thePackagesAreTheChapters() throws IOException {
    Set<String> packages = new TreeSet<>();
    try (Stream<Path> files = Files.walk(SOURCES)) {
      files
          .filter(file -> file.toString().endsWith(".java"))
          .map(file -> SOURCES.relativize(file.getParent()).toString().replaceAll("[/\\\\]", "."))
          .forEach(packages::add);
    }
    packages.removeAll(WITHOUT_CHAPTER);
    assertEquals(
        new TreeSet<>(chapters().stream().map(ChaptersTest::packageOf).toList()), packages);
  }

  @ParameterizedTest
  @MethodSource("chapters")
  void eachNamesTheOther(String chapter) throws IOException {
    String text = Page.read(Path.of("spec", chapter + ".md")).text();
    assertTrue(text.contains("`org.puffling." + packageOf(chapter) + "`"));
    Path info = SOURCES.resolve(chapter.replace('-', '/')).resolve("package-info.java");
    assertTrue(Files.readString(info).contains("spec/" + chapter + ".md"));
  }

  @Test
  void bothReadmesListThemInOneOrder() throws IOException {
    List<String> inSpec = firstCells("spec/README.md", "\\[([a-z-]+)]");
    List<String> inReference = firstCells("reference/README.md", "`([a-z.]+)`");
    assertEquals(
        inSpec.stream().filter(chapters()::contains).map(ChaptersTest::packageOf).toList(),
        inReference.stream().filter(name -> !WITHOUT_CHAPTER.contains(name)).toList());
  }

  /** The pages of the specification that have rules. */
  static Set<String> chapters() throws IOException {
    Set<String> chapters = new TreeSet<>();
    RuleIndex.read(Page.HOME.resolve("spec"))
        .rules()
        .values()
        .forEach(rule -> chapters.add(rule.chapter()));
    return chapters;
  }

  private static String packageOf(String chapter) {
    return chapter.replace('-', '.');
  }

  private static List<String> firstCells(String page, String regex) throws IOException {
    return Page.all("(?m)^\\| " + regex, Page.read(Path.of(page)).prose());
  }
}

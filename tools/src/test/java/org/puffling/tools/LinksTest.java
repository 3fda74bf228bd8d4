package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The links between the project's Markdown pages. */
class LinksTest {
  @ParameterizedTest
  @MethodSource("pages")
  void everyRelativeLinkLeadsToItsFileAndHeading(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : Page.all("]\\((?!\\w+:)([^)\\s]+)\\)", Page.read(page).prose())) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
        broken.add(link);
      }
    }
    assertEquals(List.of(), broken, page.toString());
  }

  @Test
  void theSpecificationListsEveryChapter() throws IOException {
    Path index = Page.HOME.resolve("spec/README.md");
    String text = Page.read(index).text();
    for (Path page : pages()) {
      if (page.startsWith(Page.HOME.resolve("spec")) && !page.equals(index)) {
        assertTrue(text.contains("](" + page.getFileName() + ")"), page.toString());
      }
    }
  }

  /** The headings' anchors, as GitHub spells them. */
  private static List<String> anchors(Path page) throws IOException {
    return Page.all("(?m)^#+ (.*)", Page.read(page).prose()).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Page.HOME.resolve("README.md")));
    for (String top : List.of("spec", "reference", "conformance", "corpora", "tools")) {
      Files.walkFileTree(
          Page.HOME.resolve(top),
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
              return folder.endsWith("target")
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (file.toString().endsWith(".md")) {
                pages.add(file);
              }
              return FileVisitResult.CONTINUE;
            }
          });
    }
    return pages;
  }
}

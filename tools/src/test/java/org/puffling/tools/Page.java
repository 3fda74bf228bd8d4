package org.puffling.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A Markdown page of the project. */
record Page(String text) {
  static final Path HOME = Path.of(System.getProperty("puffling.home")).normalize();

  private static final String CODE_BLOCK = "(?ms)^```(\\w*)\n(.*?)^```$";

  static Page read(Path file) throws IOException {
    return new Page(Files.readString(HOME.resolve(file)).replace("\r\n", "\n"));
  }

  /** The contents of the code blocks that are marked with this language. */
  List<String> blocks(String language) {
    return matches(CODE_BLOCK, text).stream()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2))
        .toList();
  }

  /** All but the code blocks. */
  String prose() {
    return text.replaceAll(CODE_BLOCK, "");
  }

  static List<MatchResult> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().toList();
  }

  /** The first group of each match. */
  static List<String> all(String regex, String text) {
    return matches(regex, text).stream().map(match -> match.group(1)).toList();
  }
}

package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** What helps a user to find the right words: examples, guesses and completion. */
class HelpTest extends Workbench {
  static Stream<String> commands() {
    return namesFrom(Main.commands().parser());
  }

  private static Stream<String> namesFrom(CommandLine command) {
    return Stream.concat(
        Stream.of(command.getCommandSpec().qualifiedName()),
        command.getSubcommands().values().stream().flatMap(HelpTest::namesFrom));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandAndGroupHasExamplesThatParse(String command) {
    succeeds(command.substring("puffling".length()) + " --help");
    assertFalse(printed.contains("\033"));
    List<String> examples =
        printed
            .lines()
            .dropWhile(line -> !line.equals("Examples:"))
            .skip(1)
            .takeWhile(line -> !line.isEmpty())
            .toList();
    assertFalse(examples.isEmpty(), printed);
    CommandLine parser = Main.commands().parser();
    for (String example : examples) {
      assertTrue(example.startsWith("  " + command + " "), example);
      String arguments = example.replaceAll("^  puffling | >.*|'", "");
      assertTrue(parser.parseArgs(arguments.split(" ", -1)).hasSubcommand(), example);
    }
  }

  @Test
  void helpIsAlsoAWord() {
    succeeds("help block apply");
    assertPrinted("Usage: puffling block apply");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                       | name a command: diff, patch,
          compat                   | name a command: puffin, bsdiff,
          ptach a b c              | no command 'ptach' (did you mean 'patch'?)
          dif --help               | no command 'dif' (did you mean 'diff'?)
          insp a                   | (did you mean 'inspect'?)
          bspatch a b c            | (did you mean 'compat bspatch'?)
          block aply a b           | (did you mean 'apply'?); see 'puffling block --help'
          frobnicate               | no command 'frobnicate'; see 'puffling --help'
          diff a b c --fromat=x    | no option '--fromat=x' (did you mean '--format'?)
          diff a b c d             | 'd'; see 'puffling diff --help'
          """)
  void wrongWordsGetOneHelpfulLine(String command, String complaint) throws IOException {
    fails(2, complaint, command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pa                           | patch
          compat bs                    | bsdiff bspatch
          block diff --c               | --cache-size --codec
          diff --codec b               | best brotli bzip2
          relocs decode --format relr  | relr-32 relr-64
          patch ol                     | old$HOME old.gz
          compat puffin --src_file ne  | new.gz
          """)
  void bashCompletes(String typed, String offered) throws IOException, InterruptedException {
    succeeds("completion");
    Files.writeString(file("script"), printed);
    Files.createFile(file("old$HOME"));
    String tab =
        ". ./script; COMP_LINE=\"puffling $1\"; COMP_WORDS=($COMP_LINE);"
            + " COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_puffling 2>/dev/null;"
            + " echo \"${COMPREPLY[@]}\"";
    Process bash =
        new ProcessBuilder("bash", "-c", tab, "-", typed).directory(folder.toFile()).start();
    String reply = new String(bash.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, bash.waitFor());
    assertEquals(words(offered), words(reply.strip()).stream().sorted().toList());
  }
}

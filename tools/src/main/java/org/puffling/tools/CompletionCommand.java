package org.puffling.tools;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

@Command(
    name = "completion",
    description = "Print the script that completes commands, options and files in bash and zsh.",
    footer = "puffling completion >~/.puffling.sh && . ~/.puffling.sh")
final class CompletionCommand implements Action {
  enum Shell {
    BASH,
    ZSH
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      description = "bash or zsh. One script serves both.")
  Shell shell = Shell.BASH;

  @Override
  public ExitCode run(Writer out) throws IOException {
    CommandLine all = Main.commands().parser();
    offerValuesAsTyped(all);
    out.write(mended(AutoComplete.bash("puffling", all)));
    return ExitCode.DONE;
  }

  /**
   * Picocli's script offers no files where it loses count of the words, and has the shell expand
   * the names of those that it does offer, which would run a command in one.
   */
  private static String mended(String script) {
    return script
        .replace("compopt +o default", "compopt -o default")
        .replace(
            "${IFS}${positionals}\" -- \"${curr_word}\")",
            "\" -- \"${curr_word}\") ${positionals}");
  }

  /** Picocli would offer the constants of an enum in capitals. */
  private static void offerValuesAsTyped(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    for (OptionSpec option : List.copyOf(spec.options())) {
      if (option.type().isEnum()) {
        List<String> values =
            Stream.of(option.type().getEnumConstants())
                .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                .toList();
        spec.remove(option).addOption(option.toBuilder().completionCandidates(values).build());
      }
    }
    command.getSubcommands().values().forEach(CompletionCommand::offerValuesAsTyped);
  }
}

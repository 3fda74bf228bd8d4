package org.puffling.conformance.command;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.puffling.io.Internal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/**
 * Runs the words of a command line. Runs share no state, so any number may go on at once.
 *
 * @param classes picocli commands. Each is an {@link Action}, or has subcommands that are.
 */
@Internal
public record Commands(List<Class<?>> classes) {
  /** Runs the command that the first word names, with its results going to {@code out}. */
  public Outcome run(List<String> words, Writer out) {
    return Outcome.of(
        results -> {
          try {
            return dispatch(words, results);
          } catch (ParameterException e) {
            throw usage(e.getCommandLine(), Objects.toString(e.getMessage()));
          }
        },
        out);
  }

  private ExitCode dispatch(List<String> words, Writer out) throws IOException {
    ParseResult parsed = parser(words).parseArgs(words.toArray(String[]::new));
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine command = path.get(path.size() - 1);
    if (path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      out.write(HelpText.of(command));
      return ExitCode.DONE;
    }
    if (command.getCommand() instanceof Action action) {
      FolderWords.requireOnlyForFolders(command.getCommandSpec());
      return action.run(out);
    }
    throw usage(command, "name a command: " + String.join(", ", command.getSubcommands().keySet()));
  }

  /** Picocli is slow to build a command's model, so only the one that is named is built. */
  private CommandLine parser(List<String> words) throws CommandException {
    CommandSpec root = CommandSpec.create().name("puffling");
    root.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .scopeType(ScopeType.INHERIT)
            .description("Print this help.")
            .build());
    CommandLine parser = new CommandLine(root);
    boolean named = !words.isEmpty() && !words.get(0).startsWith("-");
    for (Class<?> type : classes) {
      if (!named || type.getAnnotation(Command.class).name().equals(words.get(0))) {
        parser.addSubcommand(type);
      }
    }
    if (parser.getSubcommands().isEmpty()) {
      throw usage(parser, "there is no command '" + words.get(0) + "'");
    }
    return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static CommandException usage(CommandLine command, String problem) {
    return CommandException.usage(
        problem + "; see '" + command.getCommandSpec().qualifiedName() + " --help'");
  }
}

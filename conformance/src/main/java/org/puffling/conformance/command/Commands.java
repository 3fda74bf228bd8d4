package org.puffling.conformance.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.puffling.io.Internal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Runs the words of a command line. Runs share no state, so any number may go on at once.
 *
 * @param classes picocli commands. Each is an {@link Action}, or has subcommands that are.
 */
@Internal
public record Commands(List<Class<?>> classes) {
  /** Runs the command that the first word names, with its results going to {@code out}. */
  public Outcome run(List<String> words, Writer out) {
    return Outcome.of(results -> perform(words, results), out);
  }

  /** The same as a part of another command: a failure is thrown, and {@code out} stays open. */
  public ExitCode perform(List<String> words, Writer out) throws IOException {
    ParseResult parsed = parse(words);
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine command = path.get(path.size() - 1);
    if (path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      for (CommandLine each : path) { // Picocli lets an unknown command pass beside --help.
        List<String> unmatched = each.getUnmatchedArguments();
        if (!unmatched.isEmpty() && !each.getSubcommands().isEmpty()) {
          throw usage(each, Typos.explain(new UnmatchedArgumentException(each, unmatched)));
        }
      }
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
  private ParseResult parse(List<String> words) throws CommandException {
    List<Class<?>> named = new ArrayList<>();
    for (Class<?> type : classes) {
      if (words.indexOf(type.getAnnotation(Command.class).name()) == 0) {
        named.add(type);
      }
    }
    try {
      return (named.isEmpty() ? this : new Commands(named))
          .parser()
          .parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      if (e.getCause() instanceof UncheckedIOException whileReadingWords) {
        throw whileReadingWords;
      }
      throw usage(e.getCommandLine(), Typos.explain(e));
    }
  }

  /** The model of all the commands. */
  public CommandLine parser() {
    CommandSpec root = CommandSpec.create().name("puffling");
    root.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .scopeType(ScopeType.INHERIT)
            .description("Print this help.")
            .build());
    CommandLine parser = new CommandLine(root);
    classes.forEach(parser::addSubcommand);
    return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static CommandException usage(CommandLine command, String problem) {
    return CommandException.usage(
        problem + "; see '" + command.getCommandSpec().qualifiedName() + " --help'");
  }
}

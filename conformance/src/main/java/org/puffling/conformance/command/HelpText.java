package org.puffling.conformance.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.UsageMessageSpec;

/** What {@code --help} prints. A command's footer is its example, and the overview has them all. */
final class HelpText {
  private static final int COLUMNS = 100;

  private HelpText() {}

  static String of(CommandLine command) {
    UsageMessageSpec help = command.getCommandSpec().usageMessage();
    List<String> footer = new ArrayList<>();
    addExamples(command, footer);
    if (command.getParent() == null) {
      help.customSynopsis("puffling COMMAND [ARGUMENTS] | COMMAND --help | --version");
      help.description("Makes, applies, explains and tests software updates that are differences.");
      footer.add("%nExit codes:");
      for (ExitCode code : ExitCode.values()) {
        footer.add("  %2s  %s".formatted(code.number(), code.meaning()));
      }
    }
    help.width(COLUMNS).sortOptions(false).sortSynopsis(false).commandListHeading("%nCommands:%n");
    help.footerHeading("%nExamples:%n").footer(footer.toArray(String[]::new));
    return command.getUsageMessage(Ansi.OFF);
  }

  private static void addExamples(CommandLine command, List<String> lines) {
    for (String example : command.getCommandSpec().usageMessage().footer()) {
      lines.add("  " + example);
    }
    command.getSubcommands().values().forEach(subcommand -> addExamples(subcommand, lines));
  }
}

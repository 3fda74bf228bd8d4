package org.puffling.tools.compat;

import org.puffling.io.Internal;
import picocli.CommandLine.Command;

/** The group {@code compat}, with a command for each original program. */
@Internal
@Command(
    name = "compat",
    description = "Take the command line of an original program.",
    subcommands = {
      PuffinCommand.class,
      BsdiffCommand.class,
      BspatchCommand.class,
      RelocationPackerCommand.class,
      ZipadjustCommand.class
    })
public final class CompatCommands {}

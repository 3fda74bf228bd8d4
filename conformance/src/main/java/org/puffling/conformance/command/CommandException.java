package org.puffling.conformance.command;

import java.io.IOException;
import org.puffling.io.Internal;

/** Ends a command for a reason that is no rule of the specification, such as wrong usage. */
@Internal
public final class CommandException extends IOException {
  private final ExitCode exitCode;

  public CommandException(ExitCode exitCode, String message) {
    super(message);
    this.exitCode = exitCode;
  }

  public static CommandException usage(String message) {
    return new CommandException(ExitCode.USAGE, message);
  }

  ExitCode exitCode() {
    return exitCode;
  }
}

package org.puffling.conformance.adapter;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.run.Implementation;
import org.puffling.io.Internal;
import picocli.CommandLine.Option;

/** The options that name the implementation under test, as a picocli mixin. */
@Internal
public final class AdapterOptions {
  private static final BigDecimal DEFAULT_SECONDS = BigDecimal.valueOf(30);

  @Option(
      names = "--adapter",
      paramLabel = "CMD",
      description =
          "Test this program instead of the reference: a path, or words quoted as in a shell."
              + " See conformance/adapters/README.md.")
  @Nullable String command;

  @Option(
      names = "--persistent",
      description = "Start the adapter once for each job, and send it a line for each operation.")
  boolean persistent;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "End an adapter that takes longer than this for one operation. Default: 30.")
  @Nullable BigDecimal seconds;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Run this many operations at once. Default: one for each core.")
  @Nullable Integer jobs;

  /** The implementation, which the caller has to close before it trusts the results. */
  public Implementation open() throws IOException {
    if (jobs() < 1) {
      throw CommandException.usage("--jobs must be at least 1, not " + jobs);
    }
    TimeLimit limit = TimeLimit.of(seconds == null ? DEFAULT_SECONDS : seconds);
    if (command == null) {
      if (persistent) {
        throw CommandException.usage("--persistent needs --adapter");
      }
      return Implementation.REFERENCE;
    }
    Program program = Program.of(command);
    return persistent ? new PersistentAdapter(program, limit) : new OneShotAdapter(program, limit);
  }

  /** The files among the adapter's words, such as its script, which no output may replace. */
  public List<Path> files() throws IOException {
    return command == null
        ? List.of()
        : Program.of(command).words().stream()
            .map(File::new)
            .filter(File::isFile)
            .map(File::toPath)
            .toList();
  }

  /** Whether no adapter is named. */
  public boolean isReference() {
    return command == null;
  }

  /** How many operations may run at once. */
  public int jobs() {
    return jobs == null ? Runtime.getRuntime().availableProcessors() : jobs;
  }

  /** The options that bear on a single case, quoted for a shell, each after a space. */
  public String words() {
    return (command == null ? "" : " --adapter " + Text.shellWord(command))
        + (persistent ? " --persistent" : "")
        + (seconds == null ? "" : " --timeout " + seconds);
  }
}

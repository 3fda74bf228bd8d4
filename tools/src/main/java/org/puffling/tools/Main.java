package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.puffling.conformance.adapter.Protocol;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.Commands;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.HeapWatch;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.command.Progress;
import org.puffling.conformance.operation.Operations;
import org.puffling.conformance.operation.OtaOperations;
import org.puffling.conformance.run.Implementation;
import org.puffling.tools.bench.BenchCommands;
import org.puffling.tools.compat.CompatCommands;
import org.puffling.tools.ota.OtaCommands;

/** The {@code puffling} command: the operations, and the commands that only people run. */
public final class Main {
  private Main() {}

  /** Runs the command and exits with its code. */
  public static void main(String[] arguments) {
    if (arguments.length == 1 && arguments[0].equals("--version")) { // Needs no parser.
      System.out.println("puffling ".concat(version()));
      return;
    }
    if (arguments.length > 0 && (arguments[0].equals("patch") || arguments[0].equals("diff"))) {
      new Preload().start();
    }
    // Picocli would spend time looking for classes that no command needs.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    // Unlike System.out, this reports a full disk or a closed pipe.
    Writer out = new BufferedWriter(new OutputStreamWriter(new StandardOutput(), UTF_8));
    if (arguments.length > 0 && !arguments[0].equals("bench")) { // A bar would cost it time.
      Progress.start(arguments[0]);
    }
    new HeapWatch().start();
    Outcome outcome =
        arguments.length == 0 && Protocol.isRequested()
            ? Outcome.of(Main::serve, out)
            : run(List.of(arguments), out);
    Progress.stop();
    if (!outcome.message().isEmpty()) {
      System.err.println("puffling: " + outcome.message());
    }
    System.exit(outcome.exitCode());
  }

  static Outcome run(List<String> words, Writer out) {
    Optional<Action> patch = Operations.plainPatch(words);
    if (patch.isPresent()) {
      return Outcome.of(patch.get(), out);
    }
    if (words.indexOf("help") == 0) {
      return commands()
          .run(Stream.concat(words.stream().skip(1), Stream.of("--help")).toList(), out);
    }
    return commands().run(words, out);
  }

  static Commands commands() {
    List<Class<?>> commands = new ArrayList<>(Operations.ALL.classes());
    commands.set(commands.indexOf(OtaOperations.class), OtaCommands.class);
    commands.addAll(
        List.of(
            InspectCommand.class,
            ConformCommand.class,
            CorpusCommand.class,
            CompatCommands.class,
            BenchCommands.class,
            CompletionCommand.class));
    return new Commands(commands);
  }

  /** Acts as a persistent adapter. */
  private static ExitCode serve(Writer out) throws IOException {
    Protocol.requireKnownVersion();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Protocol.serve(Implementation.REFERENCE, in, out);
    return ExitCode.DONE;
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(not packaged)" : version;
  }

  /** Results may be bound for the terminal, so they end any progress bar. */
  private static final class StandardOutput extends FileOutputStream {
    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      Progress.stop();
      super.write(bytes, offset, length);
    }
  }
}

package org.puffling.conformance.adapter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.output.IoAction;
import org.puffling.io.TextLine;

/**
 * The exchange of lines with one process of a persistent adapter.
 *
 * <p>Only their order ties answers to requests. So an answer too many, which may show only at the
 * end, puts all before it in doubt, and ends the run instead of failing one case.
 */
final class Conversation implements Closeable {
  private static final int KEPT_LINE_BYTES = 2000;

  /** A byte-order mark of UTF-8 or of UTF-16, once decoded as UTF-8. */
  private static final Pattern MARK = Pattern.compile("^(\\uFEFF|\\uFFFD{2})");

  private final Child child;
  private final OutputStream requests;
  private final InputStream answers;

  /** Always under way, so that a line shows even if nothing was asked. Empty at the end. */
  private CompletableFuture<Optional<String>> nextLine;

  private boolean used;
  private boolean ended;

  Conversation(Program program) throws IOException {
    child = new Child(program, List.of());
    requests = child.process().getOutputStream();
    answers = child.process().getInputStream();
    nextLine = CompletableFuture.supplyAsync(this::readLine, Child.PIPE_THREADS);
  }

  boolean isOpen() {
    return !ended && child.process().isAlive();
  }

  Outcome ask(List<String> words, TimeLimit limit) throws IOException {
    if (used) {
      requireNoAnswer();
    }
    used = true;
    send(
        () -> {
          requests.write(Protocol.request(words).getBytes(UTF_8));
          requests.flush();
        });
    // Its exit counts too, since a process that it started may keep the pipe open.
    if (!limit.await(CompletableFuture.anyOf(nextLine, child.exit()))) {
      return Outcome.timedOut("no answer within " + limit, end());
    }
    Optional<String> line = lastLine();
    if (line.isEmpty()) {
      String how =
          TimeLimit.GRACE.await(child.exit())
              ? "ended with " + Outcome.describe(child.process().exitValue())
              : "closed its output";
      return Outcome.noAnswer("no answer, as the adapter " + how, end());
    }
    Optional<Outcome> answer = Protocol.answer(line.get());
    if (answer.isEmpty()) {
      return Outcome.noAnswer("the line " + TextLine.quote(line.get()) + " for an answer", end());
    }
    nextLine = CompletableFuture.supplyAsync(this::readLine, Child.PIPE_THREADS);
    String message = (answer.get().message() + "\n" + child.takeOutput()).strip();
    return new Outcome(answer.get().exitCode(), message, null);
  }

  /** Lets the adapter see the end of its input and exit by itself, if it does so soon. */
  @Override
  public void close() throws IOException {
    try (child) {
      if (!ended) {
        send(requests::close);
        TimeLimit.GRACE.await(child.exit());
        child.close();
        TimeLimit.GRACE.await(nextLine);
        requireNoAnswer();
      }
    }
  }

  /** The line that has come, or that the adapter wrote just before its exit. */
  private Optional<String> lastLine() throws IOException {
    if (!nextLine.isDone()) {
      child.close();
      TimeLimit.GRACE.await(nextLine);
    }
    return nextLine.getNow(Optional.empty());
  }

  private void requireNoAnswer() throws IOException {
    Optional<String> line = nextLine.getNow(Optional.empty());
    if (line.flatMap(Protocol::answer).isPresent()) {
      end();
      throw new CommandException(
          ExitCode.CHECK_FAILED,
          "the adapter gave more answers than it got requests, so none can be trusted: "
              + TextLine.quote(line.get()));
    }
  }

  private String end() throws IOException {
    ended = true;
    return child.finish();
  }

  /** On another thread, since the pipe to an adapter that does not read fills up. */
  private static void send(IoAction writing) {
    Child.PIPE_THREADS.execute(
        () -> {
          try {
            writing.run();
          } catch (IOException pipeIsClosed) {
            // The missing answer reports it.
          }
        });
  }

  /**
   * The next line that is not blank. The writers of .NET may add a byte-order mark or use UTF-16,
   * and without its zeros that spells an exit code as UTF-8 does.
   */
  private Optional<String> readLine() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      for (int b; (b = answers.read()) >= 0; ) {
        if (b == '\n') {
          String text = MARK.matcher(line.toString(UTF_8)).replaceFirst("");
          if (!text.isBlank()) {
            return Optional.of(text);
          }
          line.reset();
        } else if (b != 0 && line.size() < KEPT_LINE_BYTES) {
          line.write(b);
        }
      }
      return Optional.empty();
    } catch (IOException pipeIsClosed) {
      return Optional.empty();
    }
  }
}

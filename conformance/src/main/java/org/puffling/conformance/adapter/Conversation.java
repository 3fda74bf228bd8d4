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
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.output.Step;
import org.puffling.io.TextLine;

/**
 * The exchange of lines with one process of a persistent adapter.
 *
 * <p>Only their order ties answers to requests. So an answer too many, which may show only at the
 * end, puts all before it in doubt, and ends the run instead of failing one case.
 */
final class Conversation implements Closeable {
  private static final int KEPT_LINE_BYTES = 2000;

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
  private static void send(Step writing) {
    Child.PIPE_THREADS.execute(
        () -> {
          try {
            writing.run();
          } catch (IOException pipeIsClosed) {
            // The missing answer reports it.
          }
        });
  }

  private Optional<String> readLine() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      for (int b; (b = answers.read()) != '\n'; ) {
        if (b < 0) {
          return Optional.empty();
        } else if (line.size() < KEPT_LINE_BYTES) {
          line.write(b);
        }
      }
      return Optional.of(line.toString(UTF_8));
    } catch (IOException pipeIsClosed) {
      return Optional.empty();
    }
  }
}

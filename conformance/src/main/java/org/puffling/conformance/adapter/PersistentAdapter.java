package org.puffling.conformance.adapter;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.run.Implementation;

/** Keeps a process of the program for each thread that needs one, and replaces those that fail. */
final class PersistentAdapter implements Implementation {
  private final Program program;
  private final TimeLimit limit;
  private final Queue<Conversation> idle = new ConcurrentLinkedQueue<>();

  PersistentAdapter(Program program, TimeLimit limit) {
    this.program = program;
    this.limit = limit;
  }

  @Override
  public Outcome run(List<String> words) throws IOException {
    if (!words.stream().allMatch(Protocol::canCarry)) {
      return Outcome.noAnswer("--persistent cannot send a word with a tab or a line break", "");
    }
    Conversation conversation = take();
    try {
      return conversation.ask(words, limit);
    } finally {
      idle.add(conversation);
    }
  }

  @Override
  public void close() throws IOException {
    Conversation conversation = idle.poll();
    if (conversation != null) {
      try (conversation) {
        close();
      }
    }
  }

  private Conversation take() throws IOException {
    for (Conversation conversation; (conversation = idle.poll()) != null; conversation.close()) {
      if (conversation.isOpen()) {
        return conversation;
      }
    }
    return new Conversation(program);
  }
}

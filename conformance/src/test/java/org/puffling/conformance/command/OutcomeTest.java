package org.puffling.conformance.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;
import org.puffling.io.Place;

class OutcomeTest {
  @Test
  void aRefusalKeepsItsRuleAndStaysOneLine() {
    IOException refusal = new Place("a\nb", "byte 1").unsupported(() -> "A_RULE", "too large");
    assertEquals(
        new Outcome(69, "a?b: byte 1: A-RULE: too large", "A-RULE"),
        Outcome.of(new UncheckedIOException(refusal)));
  }

  @Test
  void aFileErrorSaysWhatHappened() {
    assertEquals(
        new Outcome(74, "a: no such file or folder", null),
        Outcome.of(new NoSuchFileException("a")));
  }

  @Test
  void aFullHeapSaysHowToGiveMore() {
    Outcome outcome = Outcome.of(new OutOfMemoryError("Java heap space"));
    assertEquals(69, outcome.exitCode());
    assertTrue(outcome.message().matches("out of memory.* JAVA_OPTS=-Xmx\\d+m"));
  }

  @Test
  void onlyABugShowsItsStack() {
    Outcome outcome = Outcome.of(new IllegalStateException("oops"));
    assertEquals(70, outcome.exitCode());
    assertTrue(outcome.message().contains("\tat " + getClass().getName()));
  }
}

package org.puffling.conformance.adapter;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import org.puffling.conformance.command.Outcome;

/** Lets the fuzzer reach both ends of the protocol. */
public final class ProtocolLines {
  private ProtocolLines() {}

  /** Reads {@code text} as an answer, and as requests to an adapter that runs nothing. */
  public static void read(String text, Writer out) throws IOException {
    out.write(Protocol.answer(text).map(Outcome::describe).orElse(""));
    Protocol.serve(
        words -> new Outcome(0, words.get(0), null),
        new BufferedReader(new StringReader(text)),
        out);
  }
}

package org.puffling.conformance.command;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileSystemException;

/** Standard output. A failure to write to it says so, which the JDK's does not. */
final class ResultWriter extends Writer {
  private final Writer out;

  ResultWriter(Writer out) {
    this.out = out;
  }

  @Override
  public void write(char[] characters, int offset, int length) throws IOException {
    try {
      out.write(characters, offset, length);
    } catch (IOException e) {
      throw named(e);
    }
  }

  @Override
  public void flush() throws IOException {
    try {
      out.flush();
    } catch (IOException e) {
      throw named(e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } catch (IOException e) {
      throw named(e);
    }
  }

  private static IOException named(IOException failure) {
    String reason = Outcome.reason(failure);
    // A reader such as head has seen enough, and its user needs no message about that.
    return reason.equals("Broken pipe")
        ? new CommandException(ExitCode.FILE_ERROR, "")
        : new FileSystemException("standard output", null, "cannot be written: " + reason);
  }
}

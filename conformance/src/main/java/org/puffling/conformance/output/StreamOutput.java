package org.puffling.conformance.output;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import org.puffling.conformance.command.Progress;
import org.puffling.io.ByteSource;
import org.puffling.io.Spool;

/** A device, a pipe or standard output. What is sent there cannot be taken back, so it waits. */
final class StreamOutput extends Output {
  private final Spool spool = new Spool();

  StreamOutput(Destination destination) {
    super(destination);
  }

  @Override
  void keep(byte[] bytes, int offset, int length) throws IOException {
    spool.write(bytes, offset, length);
  }

  @Override
  void release() throws IOException {
    spool.close();
  }

  void send() throws IOException {
    Progress.stop();
    destination.attempt(() -> send(spool.content(destination.name().toString())));
  }

  private void send(ByteSource content) throws IOException {
    if (destination.isDescriptor() && destination.file().endsWith("1")) {
      // Opening standard output anew would lose the position that it shares with the shell.
      content.copyTo(new FileOutputStream(FileDescriptor.out));
      return;
    }
    try (OutputStream out =
        Files.newOutputStream(destination.file(), destination.isDescriptor() ? APPEND : WRITE)) {
      content.copyTo(out);
    }
  }
}

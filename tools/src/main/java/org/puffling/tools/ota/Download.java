package org.puffling.tools.ota;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.command.Progress;
import org.puffling.io.TextLine;

/** Adds the body of each response to {@code part}, up to {@code sizeBytes} in all. */
record Download(Path part, long sizeBytes, Progress progress) implements Http.Transfer<Path> {
  private static final int BUFFER_BYTES = 64 * 1024;
  private static final int RANGE_NOT_SATISFIABLE = 416;
  private static final Pattern CONTENT_RANGE =
      Pattern.compile("bytes[ =](\\d{1,18})-\\d+/(?:(\\d{1,18})|\\*)");

  static IOException cutAfter(long byteCount) {
    return new IOException("the connection ended after " + byteCount + " bytes");
  }

  @Override
  public long doneBytes() throws IOException {
    return Files.exists(part) ? Files.size(part) : 0;
  }

  /** Returns when the server has no more to give. A file that is short then is so on the server. */
  @Override
  public Path receive(HttpURLConnection response) throws IOException {
    int status = response.getResponseCode();
    if (status == HttpURLConnection.HTTP_OK) {
      // This is also the answer of a server that ignores ranges. A last chunk marks the end as
      // surely as a length does, but a closed connection alone does not.
      long end = write(response.getInputStream(), 0);
      boolean isChunked = "chunked".equalsIgnoreCase(response.getHeaderField("Transfer-Encoding"));
      requireWhole(end, isChunked ? end : response.getContentLengthLong());
    } else if (status == HttpURLConnection.HTTP_PARTIAL) {
      String header = String.valueOf(response.getHeaderField("Content-Range"));
      Matcher range = CONTENT_RANGE.matcher(header);
      if (!range.matches() || Long.parseLong(range.group(1)) > doneBytes()) {
        throw new Http.Final("the server sent the wrong range, " + TextLine.quote(header));
      }
      long end = write(response.getInputStream(), Long.parseLong(range.group(1)));
      requireWhole(end, range.group(2) == null ? -1 : Long.parseLong(range.group(2)));
    } else if (status != RANGE_NOT_SATISFIABLE || doneBytes() == 0) {
      throw Http.unexpected(status);
    }
    return part;
  }

  private void requireWhole(long end, long bytesOnServer) throws IOException {
    if (end < sizeBytes && end != bytesOnServer) {
      throw cutAfter(end);
    }
  }

  /** Returns the position after the last byte written. */
  private long write(InputStream body, long start) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            part, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
      file.truncate(start).position(start);
      byte[] buffer = new byte[BUFFER_BYTES];
      while (file.position() < sizeBytes) {
        int count =
            body.read(buffer, 0, (int) Math.min(buffer.length, sizeBytes - file.position()));
        if (count < 0) {
          break;
        }
        keep(ByteBuffer.wrap(buffer, 0, count), file);
        progress.reach(file.position());
      }
      return file.position();
    }
  }

  private void keep(ByteBuffer bytes, FileChannel file) throws Http.Final {
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
    } catch (IOException e) {
      throw new Http.Final(part + " cannot be written: " + Outcome.reason(e));
    }
  }
}

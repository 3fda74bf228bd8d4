package org.puffling.tools.ota;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.puffling.conformance.command.Progress;

/** Checks what comes of the two headers that we parse ourselves. Nothing opens a connection. */
public final class Headers {
  private static final URI ORIGIN = URI.create("https://example.org/builds/a.delta");

  private Headers() {}

  /** Whether a Location is followed. If so, it has to lead to an HTTPS server. */
  public static boolean follow(String location) throws IOException {
    try {
      URL url = Http.redirected(ORIGIN, location).toURL();
      assertEquals("https", url.getProtocol());
      assertTrue(!url.getHost().isEmpty() && url.getPort() <= 0xFFFF, url.toString());
      return true;
    } catch (Http.Final refusal) {
      assertTrue(String.valueOf(refusal.getMessage()).endsWith(" is not followed"));
      return false;
    }
  }

  /**
   * Whether a Content-Range is taken. If so, it has to leave no gap. Four of ten bytes are in
   * {@code part} at first, and the body is longer than the rest.
   */
  public static boolean resume(Path part, String contentRange) throws IOException {
    Files.writeString(part, "aaaa");
    try (Progress progress = Progress.of("bytes", 10)) {
      new Download(part, 10, progress).receive(new PartialContent(contentRange));
      assertTrue(Files.readString(part).matches("(?=.{10}$)a{0,4}b+"), Files.readString(part));
      return true;
    } catch (Http.Final refusal) {
      assertEquals("aaaa", Files.readString(part));
      return false;
    }
  }

  /** A response with status 206. */
  private static final class PartialContent extends HttpURLConnection {
    private final String contentRange;

    PartialContent(String contentRange) throws IOException {
      super(ORIGIN.toURL());
      this.contentRange = contentRange;
    }

    @Override
    public int getResponseCode() {
      return HTTP_PARTIAL;
    }

    @Override
    public String getHeaderField(String name) {
      return name.equals("Content-Range") ? contentRange : "";
    }

    @Override
    public InputStream getInputStream() {
      return new ByteArrayInputStream("b".repeat(20).getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public void connect() {}

    @Override
    public void disconnect() {}

    @Override
    public boolean usingProxy() {
      return false;
    }
  }
}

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
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.puffling.conformance.command.Progress;

/** The two headers that we parse ourselves. Nothing here opens a connection. */
@StatisticsReport(onFailureOnly = true)
class OddHeadersTest {
  private static final URI ORIGIN = URI.create("https://example.org/builds/a.delta");

  @Property(tries = 3000, seed = "1")
  void aLocationIsRefusedOrLeadsToAnHttpsServer(@ForAll("locations") String location)
      throws IOException {
    try {
      URL url = Http.redirected(ORIGIN, location).toURL();
      assertEquals("https", url.getProtocol());
      assertTrue(!url.getHost().isEmpty() && url.getPort() <= 0xFFFF, url.toString());
      Statistics.collect("followed");
    } catch (Http.Final refusal) {
      assertTrue(String.valueOf(refusal.getMessage()).endsWith(" is not followed"));
      Statistics.collect("refused");
    }
    Statistics.coverage(
        seen -> List.of("followed", "refused").forEach(end -> seen.check(end).count(n -> n > 100)));
  }

  /** Four of ten bytes are there, and the body is longer than the rest. */
  @Property(tries = 1000, seed = "1")
  void aContentRangeIsRefusedOrLeavesNoGap(@ForAll("ranges") String header) throws IOException {
    Path part = Files.writeString(Files.createTempFile("puffling", ".part"), "aaaa");
    try (Progress progress = Progress.of("bytes", 10)) {
      try {
        new Download(part, 10, progress).receive(new PartialContent(header));
        assertTrue(Files.readString(part).matches("(?=.{10}$)a{0,4}b+"), Files.readString(part));
        Statistics.collect("taken");
      } catch (Http.Final refusal) {
        assertEquals("aaaa", Files.readString(part));
        Statistics.collect("refused");
      }
    } finally {
      Files.delete(part);
    }
    Statistics.coverage(
        seen -> List.of("taken", "refused").forEach(end -> seen.check(end).count(n -> n > 10)));
  }

  @Provide
  Arbitrary<String> locations() {
    Arbitrary<String> piece =
        Arbitraries.of(
            "https://",
            "http://",
            "HTTPS:",
            "file:",
            "//",
            "/",
            "..",
            "example.org",
            "[::1]",
            "[",
            ":",
            ":99999",
            ":99999999999",
            "@",
            "?",
            "#",
            "%",
            "%2",
            " ",
            "\\",
            "é",
            "\0",
            "_");
    return piece.list().ofMaxSize(6).map(pieces -> String.join("", pieces));
  }

  @Provide
  Arbitrary<String> ranges() {
    Arbitrary<String> number =
        Arbitraries.oneOf(
            Arbitraries.of("0", "4", "5", "10"),
            Arbitraries.of(
                "", "*", "-1", "+4", "0x4", "٤", "9".repeat(18), "9".repeat(19), "4, 5"));
    Arbitrary<String> unit = Arbitraries.of("bytes ", "bytes=", "bytes", "");
    return Combinators.combine(unit, number, number, number).as("%s%s-%s/%s"::formatted);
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

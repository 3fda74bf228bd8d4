package org.puffling.tools.ota;

import java.io.IOException;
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

@StatisticsReport(onFailureOnly = true)
class OddHeadersTest {
  @Property(tries = 3000, seed = "1")
  void aLocationIsRefusedOrLeadsToAnHttpsServer(@ForAll("locations") String location)
      throws IOException {
    requireBothEnds(Headers.follow(location), 100);
  }

  @Property(tries = 1000, seed = "1")
  void aContentRangeIsRefusedOrLeavesNoGap(@ForAll("ranges") String header) throws IOException {
    Path part = Files.createTempFile("puffling", ".part");
    try {
      requireBothEnds(Headers.resume(part, header), 10);
    } finally {
      Files.delete(part);
    }
  }

  private static void requireBothEnds(boolean isTaken, int times) {
    Statistics.collect(isTaken);
    Statistics.coverage(
        seen -> List.of(true, false).forEach(end -> seen.check(end).count(n -> n > times)));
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
}

package org.puffling.conformance.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.puffling.conformance.command.Thrashing.Reading;

class ThrashingTest {
  /**
   * A period is the seconds that pass, those spent collecting, the collections, and the per cent of
   * the heap that they leave in use. The last column is the period that ends the run, or 0.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a small heap that is full      | 3 3 20 99                       | 1
          a large heap that is full      | 9 8 4 98, 9 9 4 99, 9 9 4 99    | 3
          full after a healthy hour      | 3600 9 50 40, 3 3 20 99         | 2
          no collection                  | 3 0 0 0, 3 0 0 0                | 0
          full, but mostly at work       | 3 2 20 95, 3 2 20 95            | 0
          collections that free a lot    | 3 3 20 70, 3 3 20 89            | 0
          one long collection            | 60 60 1 95, 3 0 0 95            | 0
          peaks with work between        | 3 3 9 95, 3 1 1 95, 3 3 9 95    | 0
          suspended during a collection  | 900 899 1 95, 3 1 9 95, 3 1 9 95 | 0
          """)
  void endsOnlyARunThatGetsNowhere(String name, String periods, int expected) {
    Reading total = new Reading(-5000, 700, 30, 0);
    Thrashing thrashing = new Thrashing(total);
    int number = 0;
    int ended = 0;
    for (String period : periods.split(", ", -1)) {
      List<Long> figures = Stream.of(period.split(" ")).map(Long::valueOf).toList();
      total =
          new Reading(
              total.clockMillis() + 1000 * figures.get(0),
              total.collectingMillis() + 1000 * figures.get(1),
              total.collections() + figures.get(2),
              figures.get(3) / 100.0);
      number++;
      if (thrashing.isShownBy(total) && ended == 0) {
        ended = number;
      }
    }
    assertEquals(expected, ended, name);
  }
}

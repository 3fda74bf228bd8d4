package org.puffling.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IoTest {
  private static final Rule RULE = () -> "SOME_RULE";

  @Test
  void aRefusalInASliceGivesThePositionInTheWholeFile() throws IOException {
    ByteReader in = new ByteReader(ByteSource.of("f", new byte[] {9, 1, 2, 3}).from(1), RULE);
    assertEquals(0x0201, in.u16le("first"));

    var refusal = assertThrows(InvalidInputException.class, () -> in.u16be("second"));

    assertEquals("f: byte 4: SOME-RULE: the data ends in the field 'second'", refusal.getMessage());
  }

  @Test
  void aClaimedLengthIsNotAllocated() {
    ByteReader in = new ByteReader(ByteSource.of("f", new byte[3]), RULE);

    assertThrows(InvalidInputException.class, () -> in.bytes(Integer.MAX_VALUE, "name"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2 << 20, (2 << 20) + 1, 5 << 20})
  void aSpoolGivesBackWhatWasWritten(int size) throws IOException {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    try (Spool spool = new Spool()) {
      ByteSource.of("f", bytes).copyTo(spool);

      assertArrayEquals(bytes, spool.content("spool").bytes(0, Integer.MAX_VALUE));
    }
  }

  @Property(tries = 30, seed = "1")
  void readingAheadChangesNeitherTheBytesNorTheFailure(@ForAll @IntRange(max = 6_000_000) int size)
      throws IOException {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    InputStream failing =
        new BulkInputStream() {
          @Override
          protected int readSome(byte[] into, int offset, int length) throws IOException {
            throw new IOException("broken");
          }
        };
    try (InputStream whole = new ReadAhead(new ByteArrayInputStream(bytes));
        InputStream broken =
            new ReadAhead(new SequenceInputStream(new ByteArrayInputStream(bytes), failing))) {
      assertArrayEquals(bytes, whole.readAllBytes());
      assertArrayEquals(bytes, broken.readNBytes(size));
      assertEquals("broken", assertThrows(IOException.class, broken::read).getMessage());
    }
  }

  @Test
  void readingAheadPassesOnAnUncheckedFailureAsItIs() throws IOException {
    InputStream failing =
        new BulkInputStream() {
          @Override
          protected int readSome(byte[] into, int offset, int length) {
            throw new UncheckedIOException(new IOException("broken"));
          }
        };
    try (InputStream in = new ReadAhead(failing)) {
      assertThrows(UncheckedIOException.class, in::read);
    }
  }

  @Test
  void parallelWorkKeepsItsOrderAndThrowsTheEarliestFailure() throws IOException {
    List<Integer> numbers = IntStream.range(0, 1000).boxed().toList();
    Parallel.Work<Integer, Integer> failing =
        number -> {
          if (number >= 500) {
            throw new IOException("at " + number);
          }
          return number;
        };

    assertEquals(numbers.subList(0, 500), Parallel.map(numbers.subList(0, 500), failing));
    assertEquals(
        "at 500",
        assertThrows(IOException.class, () -> Parallel.map(numbers, failing)).getMessage());
  }
}

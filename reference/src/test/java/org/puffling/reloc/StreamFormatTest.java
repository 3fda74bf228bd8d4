package org.puffling.reloc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;

class StreamFormatTest {
  @Property(seed = "1", tries = 600)
  void aListSurvivesEachFormatThatCanHoldIt(@ForAll StreamFormat format, @ForAll long seed)
      throws IOException {
    List<Relocation> list = listFor(format, new Random(seed));
    List<Relocation> again =
        new ArrayList<>(format.decode(ByteSource.of("stream", format.encode(list))));
    if (isAps2(format)) {
      list.sort(Comparator.comparing(Relocation::toString));
      again.sort(Comparator.comparing(Relocation::toString));
    }
    assertEquals(list, again);
  }

  /** Spelled out, these lists would take more than 8 GiB together. */
  @Test
  void runsUpToTheLimitTakeNoMemory() throws IOException {
    byte[] stream = HexFormat.of().parseHex("41505231" + "01" + "00" + "ffffff03" + "04");
    List<List<Relocation>> lists = new ArrayList<>();
    while (lists.size() < 32) {
      lists.add(StreamFormat.APR1.decode(ByteSource.of("stream", stream)));
    }
    for (List<Relocation> list : lists) {
      assertEquals(1 << 23, list.size());
      assertEquals(0x1FF_FFFC, list.get(list.size() - 1).offset());
    }
  }

  @Test
  void anEntryThatDoesNotFitIsRefusedByItsLine() {
    byte[] text = "offset type sym addend\n0x8 23 0 -\n\n0xb 23 0 -\n".getBytes(US_ASCII);
    InvalidInputException refusal =
        assertThrows(
            InvalidInputException.class,
            () -> RelocationList.encode(ByteSource.of("a.tsv", text), StreamFormat.RELR_32));
    assertEquals("a.tsv: line 4: RELR-ENCODE: the offset 0xb is odd", refusal.getMessage());
  }

  private static List<Relocation> listFor(StreamFormat format, Random random) {
    int wordBytes = format.wordBytes();
    boolean wide = wordBytes == 8;
    List<Relocation> list = new ArrayList<>();
    long offset = 0;
    for (int left = random.nextInt(100) + (format == StreamFormat.APR1 ? 2 : 0); left > 0; left--) {
      offset += random.nextInt(8) > 0 ? wordBytes : 1 + random.nextInt(600);
      if (format != StreamFormat.APR1 && random.nextInt(20) == 0) {
        offset = random.nextBoolean() ? random.nextLong() : random.nextInt(64) - 32;
      }
      offset &= (wide ? -1L : 0xFFFF_FFFFL) & (format.isRelr() ? -2L : -1L);
      boolean relative = !isAps2(format) || random.nextInt(8) > 0;
      long addend = random.nextBoolean() ? 0 : random.nextLong() >> random.nextInt(64);
      list.add(
          new Relocation(
              offset,
              relative ? (wide ? 1027 : 23) : 2,
              relative ? 0 : random.nextInt(3),
              wide && !format.isRelr() ? OptionalLong.of(addend) : OptionalLong.empty()));
    }
    return list;
  }

  private static boolean isAps2(StreamFormat format) {
    return format == StreamFormat.APS2_32 || format == StreamFormat.APS2_64;
  }
}

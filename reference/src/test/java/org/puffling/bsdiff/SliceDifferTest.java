package org.puffling.bsdiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.puffling.io.ByteSource;
import org.puffling.io.UnsupportedInputException;

class SliceDifferTest {
  /** The full index is the obvious version. Samples may lose no more than one spacing to it. */
  @Property(tries = 50, seed = "4")
  void samplesFindALongMatchAsTheFullIndexDoes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] source = new byte[20_000];
    random.nextBytes(source);
    int start = random.nextInt(15_000);
    byte[] target = Arrays.copyOfRange(source, start, start + 600 + random.nextInt(4000));
    BitSet all = new BitSet();
    all.set(0, source.length);

    SliceDiffer.Result full = diff(source, new BitSet(), target);
    SliceDiffer.Result sampled = diff(source, all, target);

    assertEquals(List.of(start, target.length), List.of(full.sourceStart(), full.sourceLength()));
    assertTrue(sampled.sourceLength() > target.length - 256);
  }

  private static SliceDiffer.Result diff(byte[] source, BitSet wholesale, byte[] target)
      throws IOException {
    SliceDiffer.Result result =
        new SliceDiffer(source, wholesale).diff(ByteSource.of("new", target), Codec.BZIP2);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Bspatch.apply(
        ByteSource.of("old", source).slice(result.sourceStart(), result.sourceLength()),
        result.patch(),
        out);
    assertArrayEquals(target, out.toByteArray());
    return result;
  }

  @Test
  void fileBeyondAnArrayIsUnsupported() {
    ByteSource small = ByteSource.of("small", new byte[1]);
    Exception refusal =
        assertThrows(
            UnsupportedInputException.class,
            () -> SliceDiffer.requireAble(small, Samples.huge(1L << 31), Codec.BZIP2));
    assertTrue(refusal.getMessage().matches("huge: .* 2147483648 bytes .*"), refusal::getMessage);
  }
}

package org.puffling.tools.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.puffling.bsdiff.Bsdiff;
import org.puffling.bsdiff.BsdiffFormat;
import org.puffling.bsdiff.Bspatch;
import org.puffling.bsdiff.Codec;
import org.puffling.io.ByteSource;

class TargetTest {
  private static final int SEEDS_TRIED = 20;
  private static final ByteSource OLD = text("a puffin sits on a rock by the sea, ".repeat(4));
  private static final ByteSource NEW = text("a puffin sits on a rock by the bay, ".repeat(5));

  private static List<Seed> inputs;

  @BeforeAll
  static void findSeeds() throws IOException {
    inputs = Seeds.inputs();
  }

  @ParameterizedTest
  @EnumSource
  void seedsMakeNoFindingAndSomeAreReadToTheEnd(Target target, @TempDir Path scratch)
      throws IOException {
    List<Seed> seeds = target.choose(inputs);
    List<Seed> accepted = new ArrayList<>();
    for (int index = 0; index < seeds.size(); index += 1 + seeds.size() / SEEDS_TRIED) {
      Seed seed = seeds.get(index);
      Trial.attempt(
          () -> {
            target.read(new Trial(seed, seed.bytes(seed.name()), scratch));
            accepted.add(seed);
          });
    }
    assertFalse(accepted.isEmpty());
  }

  @Test
  void aPlainPatchGivesTheSameTarget() throws IOException {
    ByteSource patch =
        Trial.written(out -> Bsdiff.diff(OLD, NEW, BsdiffFormat.BSDIFF40, Codec.BZIP2, out));
    ByteSource plain = ByteSource.of("plain", PlainPatch.of(patch.bytes(0, 1000)).orElseThrow());
    assertTrue(plain.has(0, "ENDSLEY/BSDIFF43"));
    Trial.requireSame(NEW, out -> Bspatch.apply(OLD, plain, out));
  }

  @Test
  void aBrokenRoundTripIsAFinding() {
    assertThrows(AssertionError.class, () -> Trial.requireSame(NEW, OLD::copyTo));
  }

  @Test
  void aRefusalInARoundTripIsAFinding() {
    assertThrows(
        AssertionError.class,
        () -> Trial.attempt(() -> Trial.requireSame(NEW, out -> Bspatch.apply(OLD, NEW, out))));
  }

  private static ByteSource text(String text) {
    return ByteSource.of("text", text.getBytes(ISO_8859_1));
  }
}

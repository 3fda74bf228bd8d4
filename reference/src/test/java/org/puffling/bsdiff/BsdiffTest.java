package org.puffling.bsdiff;

import static java.io.OutputStream.nullOutputStream;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.puffling.bsdiff.BsdiffFormat.BSDF2;
import static org.puffling.bsdiff.BsdiffFormat.BSDIFF40;
import static org.puffling.bsdiff.Samples.apply;
import static org.puffling.bsdiff.Samples.diff;
import static org.puffling.bsdiff.Samples.edited;
import static org.puffling.bsdiff.Samples.join;
import static org.puffling.bsdiff.Samples.noise;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.io.ByteSource;
import org.puffling.io.UnsupportedInputException;

class BsdiffTest {
  private static final ByteSource SMALL = ByteSource.of("small", new byte[1]);

  @Property(tries = 60, seed = "1")
  void patchGivesTheTarget(
      @ForAll @Size(max = 1000) byte[] source, @ForAll long seed, @ForAll BsdiffFormat format)
      throws IOException {
    byte[] target = edited(source, seed);
    assertArrayEquals(target, apply(source, diff(source, target, format)));
  }

  @Test
  void joinsAMatchAcrossTheTargetsParts() throws IOException {
    byte[] source = noise(1, 1_200_000);
    byte[] target = join(noise(2, 10), source);
    byte[] patch = diff(source, target, BSDIFF40);
    Map<String, Object> fields = new HashMap<>();
    Bspatch.explain(ByteSource.of("patch", patch), (at, size, name, it) -> fields.put(name, it));
    assertEquals(List.of(2L, 10L), List.of(fields.get("triples"), fields.get("extra bytes")));
    assertArrayEquals(target, apply(source, patch));
  }

  @Test
  void originalBspatchAppliesOurPatches(@TempDir Path folder) throws Exception {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, "bspatch"))),
        "bspatch is not installed");
    byte[] some = noise(1, 20_000);
    byte[] none = new byte[0];
    byte[][][] pairs = {
      {some, edited(some, 1)}, {some, edited(some, 2)}, {none, some}, {some, none}
    };
    for (byte[][] pair : pairs) {
      Files.write(folder.resolve("old"), pair[0]);
      Files.write(folder.resolve("patch"), diff(pair[0], pair[1], BSDIFF40));
      ProcessBuilder bspatch = new ProcessBuilder("bspatch", "old", "new", "patch");
      assertEquals(0, bspatch.directory(folder.toFile()).start().waitFor());
      assertArrayEquals(pair[1], Files.readAllBytes(folder.resolve("new")));
    }
  }

  @Test
  void brotliWithoutAnEncoderIsUnsupported() {
    Exception refusal =
        assertThrows(
            UnsupportedInputException.class,
            () -> Bsdiff.diff(SMALL, SMALL, BSDF2, Codec.BEST, nullOutputStream()));
    assertTrue(refusal.getMessage().contains("no Brotli encoder"), refusal::getMessage);
  }

  @Test
  void bsdiff40CannotHoldBrotli() {
    assertThrows(
        IllegalArgumentException.class,
        () -> Bsdiff.diff(SMALL, SMALL, BSDIFF40, Codec.BROTLI, nullOutputStream()));
  }
}

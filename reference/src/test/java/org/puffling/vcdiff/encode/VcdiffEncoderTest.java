package org.puffling.vcdiff.encode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.puffling.io.ByteSource;
import org.puffling.vcdiff.Vcdiff;

class VcdiffEncoderTest {
  @Property(seed = "1")
  void anyEditedFileComesBack(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] source = letters(random.nextInt(3000), 1 + random.nextInt(20), random);
    byte[] target = edited(source, 12, random);

    ByteArrayOutputStream result = new ByteArrayOutputStream();
    Vcdiff.apply(ByteSource.of("old", source), ByteSource.of("p", diff(source, target)), result);

    assertArrayEquals(target, result.toByteArray());
  }

  /** The last has two windows, and too many positions to index them all. */
  @ParameterizedTest
  @ValueSource(ints = {0, 5_000, 9_000_000})
  void xdelta3AppliesOurPatchAndMakesNoSmallerOne(int size, @TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/xdelta3")), "xdelta3 is not installed");
    Random random = new Random(size);
    byte[] source = letters(size, 200, random);
    byte[] target = edited(source, 10 + size / 500, random);
    Files.write(folder.resolve("old"), source);
    Files.write(folder.resolve("new"), target);
    Files.write(folder.resolve("ours"), diff(source, target));

    String script = "xdelta3 -d -s old ours out && xdelta3 -9 -S none -s old new theirs";
    assertEquals(
        0, new ProcessBuilder("sh", "-c", script).directory(folder.toFile()).start().waitFor());

    assertArrayEquals(target, Files.readAllBytes(folder.resolve("out")));
    assertTrue(Files.size(folder.resolve("ours")) <= 1.05 * Files.size(folder.resolve("theirs")));
  }

  private static byte[] letters(int size, int alphabet, Random random) {
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] = (byte) random.nextInt(alphabet);
    }
    return bytes;
  }

  private static byte[] edited(byte[] source, int maxPieceBytes, Random random) {
    ByteArrayOutputStream target = new ByteArrayOutputStream();
    while (target.size() < source.length) {
      int start = random.nextInt(source.length);
      target.write(source, start, Math.min(source.length - start, random.nextInt(maxPieceBytes)));
      target.writeBytes(letters(random.nextInt(6), 256, random));
    }
    return target.toByteArray();
  }

  private static byte[] diff(byte[] source, byte[] target) throws IOException {
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    VcdiffEncoder.diff(ByteSource.of("old", source), ByteSource.of("new", target), patch);
    return patch.toByteArray();
  }
}

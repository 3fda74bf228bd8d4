package org.puffling.bsdiff;

import static java.io.OutputStream.nullOutputStream;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.puffling.bsdiff.Samples.apply;
import static org.puffling.bsdiff.Samples.join;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;

/** What the conformance cases cannot see: the Java interface, messages and sweeps of damage. */
class BspatchTest {
  private static final List<String> PATCHES =
      List.of(
          "edited.bsdiff-4.3.bsdiff40",
          "edited.brotli.bsdf2",
          "edited.all-bz2.bsdiff43",
          "edited.all-brotli.bsdiff43");

  @Test
  void recognizesPatchesAndNothingElse() throws IOException {
    for (String name : PATCHES) {
      assertTrue(Bspatch.recognizes(ByteSource.of(name, file(name))), name);
    }
    assertFalse(Bspatch.recognizes(ByteSource.of("other", file("old.bin"))));
    assertFalse(Bspatch.recognizes(ByteSource.of("empty", new byte[0])));
  }

  @Test
  void refusesAPatchThatLacksAnyOfItsLastBytes() throws IOException {
    byte[] source = file("old.bin");
    for (String name : PATCHES) {
      byte[] patch = file(name);
      for (int lost = 1; lost <= 16; lost++) {
        byte[] cut = Arrays.copyOf(patch, patch.length - lost);
        assertThrows(InvalidInputException.class, () -> apply(source, cut), name + " - " + lost);
      }
    }
  }

  /** The Brotli library's view of the input's end turns on the size of its buffer. */
  @Test
  void ignoresAnyNumberOfBytesAfterABrotliStream() throws IOException {
    byte[] source = file("old.bin");
    byte[] target = file("edited.bin");
    byte[] patch = file("edited.brotli.bsdf2");
    for (int count = 1; count < 9000; count += 1 + count / 8) {
      assertArrayEquals(target, apply(source, join(patch, Samples.noise(count, count))));
    }
  }

  /** Brotli has no checksum, so the damage may pass for a patch to some other target. */
  @Property(seed = "1")
  void damageGivesARefusalOrTheDeclaredSize(
      @ForAll @IntRange(max = 3) int which, @ForAll @IntRange(max = 8000) int bit)
      throws IOException {
    byte[] damaged = file(PATCHES.get(which));
    damaged[bit / 8] ^= (byte) (1 << bit % 8);
    try {
      TargetStream target = Bspatch.open(Samples.huge(40_000), ByteSource.of("patch", damaged));
      assertEquals(target.targetSize(), target.transferTo(nullOutputStream()));
    } catch (InvalidInputException refusal) {
      assertTrue(refusal.getMessage().matches("patch: byte \\d+.*: BSDIFF-.*"), refusal::toString);
    }
  }

  @Test
  void fileTroubleIsNoRefusal() throws IOException {
    IOException trouble = new IOException("the disk is gone");
    for (String name : PATCHES) {
      byte[] bytes = file(name);
      ByteSource patch =
          new ByteSource(name, bytes.length) {
            @Override
            public void read(long position, byte[] into, int offset, int length)
                throws IOException {
              if (position >= 32 || (length > 32 && name.endsWith("43"))) {
                throw trouble;
              }
              System.arraycopy(bytes, (int) position, into, offset, length);
            }
          };
      assertSame(
          trouble,
          assertThrows(
              IOException.class, () -> Bspatch.apply(Samples.huge(1), patch, nullOutputStream())));
    }
  }

  @Test
  void readsASourceBeyondFourGibibytes() throws IOException {
    byte[] patch =
        bsdiff43(
            "0400000000000000", // target size 4
            "0000000000000000" + "0000000000000000" + "feffff3f01000000", // seek to 5 GiB - 2
            "0400000000000000" + "0000000000000000" + "0000000000000000",
            "10101010");
    TargetStream target = Bspatch.open(Samples.huge(6L << 30), ByteSource.of("patch", patch));
    assertArrayEquals(new byte[] {0x14, 0x14, 0x15, 0x15}, target.readAllBytes());
  }

  @Test
  void refusalNamesPlaceRuleAndValue() {
    byte[] patch = bsdiff43("0400000000000000", "0100000000000000", "0500000000000080");
    assertEquals(
        "patch: byte 32: BSDIFF-LENGTHS: the extra length is -5, and the target lacks 3 bytes",
        assertThrows(InvalidInputException.class, () -> apply(new byte[0], patch)).getMessage());
  }

  @Test
  void explainsTheHeaderAndTheStreams() throws IOException {
    List<String> lines = new ArrayList<>();
    Bspatch.explain(
        ByteSource.of("patch", file("same.bsdiff-4.3.bsdiff40")),
        (offset, length, name, value) ->
            lines.add(offset + "+" + length + " " + name + " " + value));
    assertEquals(
        List.of(
            "0+8 magic BSDIFF40",
            "8+8 triples stored length 49",
            "16+8 diff stored length 45",
            "24+8 target size 40044",
            "32+49 triples stream bzip2",
            "81+45 diff stream bzip2",
            "126+14 extra stream bzip2",
            "0+140 triples 1",
            "0+140 diff bytes 40044",
            "0+140 extra bytes 0"),
        lines);
  }

  @Property(seed = "1")
  void windowAddsWhatPlainIndexingDoes(
      @ForAll @Size(max = 20) List<@IntRange(min = -3000, max = 8000) Integer> positions,
      @ForAll @IntRange(max = 3000) int length)
      throws IOException {
    byte[] source = Samples.noise(1, 5000);
    SourceWindow window = new SourceWindow(ByteSource.of("old", source));
    byte[] expected = new byte[length + 1];
    byte[] actual = new byte[length + 1];
    for (int position : positions) {
      for (int i = Math.max(0, -position); i < length && position + i < source.length; i++) {
        expected[1 + i] += source[position + i];
      }
      window.add(position, actual, 1, length);
    }
    assertArrayEquals(expected, actual);
  }

  private static byte[] bsdiff43(String... hex) {
    return join(
        "ENDSLEY/BSDIFF43".getBytes(US_ASCII), HexFormat.of().parseHex(String.join("", hex)));
  }

  private static byte[] file(String name) throws IOException {
    return Files.readAllBytes(
        Path.of(System.getProperty("puffling.home"), "corpora/files/bsdiff", name));
  }
}

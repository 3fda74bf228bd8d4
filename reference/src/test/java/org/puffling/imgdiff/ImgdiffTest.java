package org.puffling.imgdiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.puffling.bsdiff.Codec;
import org.puffling.io.ByteSource;
import org.puffling.io.UnsupportedInputException;

class ImgdiffTest {
  private static final ByteSource NONE = Imgpatch.NO_BONUS;

  @Property(tries = 25, seed = "4")
  void anyPieceOfAZipComesBack(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (int i = random.nextInt(8); i >= 0; i--) {
      files.put("dir/" + i, text(random.nextInt(), random.nextInt(6000)));
    }
    byte[] source = piece(zip(random.nextInt(10), files), random);
    files.replaceAll((name, text) -> random.nextBoolean() ? text : edited(text));
    byte[] target = piece(zip(random.nextInt(10), files), random);
    roundTrip(source, target);
  }

  @Test
  void everyLevelIsFound() throws IOException {
    byte[] text = text(1, 30_000);
    for (int level = 1; level <= 9; level++) {
      byte[] patch = roundTrip(zip(6, Map.of("a", text)), zip(level, Map.of("a", edited(text))));
      assertTrue(patch.length < 600, "level " + level + ": " + patch.length);
    }
  }

  @Test
  void renamedAndReorderedEntriesArePairedByContent() throws IOException {
    Map<String, byte[]> before = new LinkedHashMap<>();
    Map<String, byte[]> after = new LinkedHashMap<>();
    for (int i = 0; i < 4; i++) {
      before.put("old" + i, text(i, 20_000));
      after.put("new" + i, edited(text(3 - i, 20_000)));
    }
    assertTrue(roundTrip(zip(6, before), zip(6, after)).length < 2000);
  }

  @Test
  void equalEntriesAreFoundUnderAnyNameThoughOnlySamplesAreIndexed() throws IOException {
    Map<String, byte[]> before = new LinkedHashMap<>();
    Map<String, byte[]> after = new LinkedHashMap<>();
    for (int i = 0; i < 20; i++) {
      before.put("old" + i, text(i, 5000));
      after.put("new" + i, text(19 - i, 5000));
    }
    assertTrue(roundTrip(zip(6, before), zip(6, after)).length < 1200);
  }

  @Test
  void anotherDeflaterIsRefusedBeforeAnythingIsWritten() throws IOException {
    byte[] source = zip(6, Map.of("a", text(1, 9000)));
    byte[] patch = roundTrip(source, zip(6, Map.of("a", edited(text(1, 9000)))));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    UnsupportedInputException refusal =
        assertThrows(
            UnsupportedInputException.class,
            () -> Imgpatch.apply(of(source), of(patch), NONE, settings -> false, out));
    assertEquals("IMGDIFF-ZLIB", refusal.ruleId());
    assertEquals(0, out.size());
  }

  @Test
  void withAnotherDeflaterTheDifferNeedsNone() throws IOException {
    ByteSource source = of(zip(6, Map.of("a", text(1, 9000))));
    byte[] target = zip(6, Map.of("a", edited(text(1, 9000))));
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    Imgdiff.diff(source, of(target), NONE, Codec.BZIP2, settings -> false, patch);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Imgpatch.apply(source, of(patch.toByteArray()), NONE, settings -> false, out);
    assertArrayEquals(target, out.toByteArray());
  }

  @Test
  void theSampleTellsEachLevelFromEveryOther() {
    for (int made = 1; made <= 9; made++) {
      int fingerprint = ZlibCheck.fingerprint(Settings.usual(made));
      for (int asked = 1; asked <= 9; asked++) {
        assertEquals(made == asked, ZlibCheck.isZlibs(Settings.usual(asked), fingerprint));
      }
    }
  }

  @Test
  void explainsRecordsAndEmbeddedPatches() throws IOException {
    byte[] text = text(1, 9000);
    byte[] patch = roundTrip(zip(1, Map.of("a", text)), zip(1, Map.of("a", edited(text))));
    Map<String, Object> fields = new HashMap<>();
    Imgpatch.explain(of(patch), (offset, length, name, value) -> fields.put(name, value));
    assertEquals(1L, fields.get("chunk 1: level"));
    assertEquals(-15L, fields.get("chunk 1: window bits"));
    assertEquals(9000L, fields.get("chunk 1: inflated source length"));
    assertEquals(9001L, fields.get("patch of chunk 1: target size"));
  }

  /** Returns the patch. */
  private static byte[] roundTrip(byte[] source, byte[] target) throws IOException {
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    Imgdiff.diff(of(source), of(target), Codec.BZIP2, patch);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Imgpatch.apply(of(source), of(patch.toByteArray()), out);
    assertArrayEquals(target, out.toByteArray());
    return patch.toByteArray();
  }

  private static ByteSource of(byte[] bytes) {
    return ByteSource.of("test", bytes);
  }

  /** Perhaps cut at the front, and cut or padded at the back. */
  private static byte[] piece(byte[] file, Random random) {
    int start = random.nextBoolean() ? 0 : random.nextInt(file.length / 3);
    return Arrays.copyOfRange(file, start, file.length * (2 + random.nextInt(3)) / 3);
  }

  private static byte[] text(int seed, int size) {
    Random random = new Random(seed);
    byte[] text = new byte[size];
    for (int i = 0; i < size; i++) {
      text[i] = (byte) ('a' + random.nextInt(8));
    }
    return text;
  }

  private static byte[] edited(byte[] text) {
    return ByteBuffer.allocate(text.length + 1).put((byte) '!').put(text).array();
  }

  private static byte[] zip(int level, Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(level);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTime(1_000_000_000_000L);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}

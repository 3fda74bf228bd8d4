package org.puffling.ota;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.puffling.io.ByteSource;
import org.puffling.io.RefusedInputException;

class ZipAdjustTest {
  @Property(tries = 60, seed = "1")
  void theJdkReadsTheSameEntries(@ForAll long seed, @ForAll boolean decompress) throws IOException {
    List<byte[]> contents = contents(new Random(seed), 200_000);
    byte[] adjusted = adjust(zip(contents), decompress);
    assertHolds(contents, adjusted, decompress ? ZipEntry.STORED : ZipEntry.DEFLATED);
    assertArrayEquals(adjusted, adjust(adjusted, decompress));
  }

  @Property(tries = 500, seed = "2")
  void damageIsRefusedOrGivesANormalForm(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] zip = zip(contents(random, 40));
    byte[] cut = Arrays.copyOf(zip, random.nextInt(zip.length));
    assertThrows(RefusedInputException.class, () -> adjust(cut, true));
    zip[random.nextInt(zip.length)] ^= (byte) (1 + random.nextInt(255));
    byte[] adjusted;
    try {
      adjusted = adjust(zip, true);
    } catch (RefusedInputException e) {
      assertEquals(1, e.reason().lines().count());
      return;
    }
    assertArrayEquals(adjusted, adjust(adjusted, true));
  }

  @Test
  void zip64BeginsAfter65535Entries() throws IOException {
    for (int count : new int[] {65535, 65536}) {
      List<byte[]> contents = Collections.nCopies(count, new byte[0]);
      byte[] adjusted = adjust(zip(contents), true);
      assertHolds(contents, adjusted, ZipEntry.STORED);
      assertEquals(count > 65535, Directory.find(ByteSource.of("out", adjusted)).zip64());
    }
  }

  private static List<byte[]> contents(Random random, int maxBytes) {
    List<byte[]> contents = new ArrayList<>();
    for (int left = random.nextInt(5); left > 0; left--) {
      byte[] noise = new byte[random.nextInt(maxBytes) >> random.nextInt(12)];
      random.nextBytes(noise);
      contents.add(Arrays.copyOf(noise, noise.length + random.nextInt(maxBytes)));
    }
    return contents;
  }

  private static byte[] zip(List<byte[]> contents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < contents.size(); i++) {
        ZipEntry entry = new ZipEntry("é" + i);
        entry.setTime(1_441_000_000_000L);
        entry.setComment("entry " + i);
        zip.putNextEntry(entry);
        zip.write(contents.get(i));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] adjust(byte[] zip, boolean decompress) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ZipAdjust.adjust(ByteSource.of("in", zip), decompress, out);
    return out.toByteArray();
  }

  private static void assertHolds(List<byte[]> contents, byte[] zip, int method)
      throws IOException {
    Path path = Files.write(Files.createTempFile("adjusted", ".zip"), zip);
    try (ZipFile file = new ZipFile(path.toFile())) {
      List<? extends ZipEntry> entries = file.stream().toList();
      assertEquals(contents.size(), entries.size());
      for (int i = 0; i < entries.size(); i++) {
        assertEquals("é" + i, entries.get(i).getName());
        assertEquals(method, entries.get(i).getMethod());
        assertArrayEquals(contents.get(i), file.getInputStream(entries.get(i)).readAllBytes());
      }
    } finally {
      Files.delete(path);
    }
  }
}

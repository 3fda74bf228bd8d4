package org.puffling.block.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.puffling.block.RangeSet;
import org.puffling.io.ByteSource;
import org.puffling.io.Spool;

class ImageTest {
  @Property(seed = "1", tries = 100)
  void anyPartOfASparseImageReadsAsTheRawOne(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] raw = new byte[8 * BLOCK_BYTES];
    for (int index = 0; index < raw.length; index++) {
      raw[index] = (byte) (index % 4 + index / (3 * BLOCK_BYTES));
    }
    random.ints(3, 0, raw.length).forEach(index -> raw[index] = 99);
    ByteArrayOutputStream sparse = new ByteArrayOutputStream();
    Image.of(ByteSource.of("raw", raw)).writeSparse(sparse);
    ByteSource data = Image.of(ByteSource.of("sparse", sparse.toByteArray())).data();
    int start = random.nextInt(raw.length);
    int end = start + random.nextInt(raw.length - start + 1);
    assertArrayEquals(Arrays.copyOfRange(raw, start, end), data.bytes(start, end - start));
  }

  @Example
  void aRawChunkEndsAfter16384Blocks() throws IOException {
    ByteSource raw =
        new ByteSource("raw", 16385L * BLOCK_BYTES) {
          @Override
          public void read(long position, byte[] into, int offset, int length) {
            into[offset] = 1;
          }
        };
    try (Spool sparse = new Spool()) {
      Image.of(raw).writeSparse(sparse);
      assertEquals(28 + 2 * 12 + raw.size(), sparse.size());
    }
  }

  @Property(seed = "2", tries = 20)
  void aDamagedFileSystemGivesASoundMapOrNone(@ForAll long seed) throws IOException {
    Path path =
        Path.of(
            System.getProperty("puffling.home"), "corpora/files/block/sparse/mixed1.new.simg.gz");
    byte[] raw;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(path))) {
      raw = Image.of(ByteSource.of("sparse", in.readAllBytes())).data().bytes(0, Integer.MAX_VALUE);
    }
    Image image = Image.of(ByteSource.of("raw", raw));
    assertTrue(Ext4.files(image).isPresent());
    Random random = new Random(seed);
    for (int round = 0; round < 50; round++) {
      random.ints(200, 0, 48 * BLOCK_BYTES).forEach(at -> raw[at] = (byte) random.nextInt());
      List<Integer> blocks =
          Ext4.files(image).map(BlockMap::files).orElse(Map.of()).values().stream()
              .flatMapToInt(RangeSet::blocks)
              .boxed()
              .toList();
      assertEquals(
          blocks.size(),
          blocks.stream()
              .filter(block -> block > 0 && block < image.blockCount())
              .distinct()
              .count());
    }
  }
}

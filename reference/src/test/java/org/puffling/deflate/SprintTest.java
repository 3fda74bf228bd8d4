package org.puffling.deflate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.InvalidInputException;

/** On sound and on damaged blocks, the sprints give what taking one symbol at a time does. */
class SprintTest {
  @Property(tries = 300, seed = "1")
  void puffing(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] stream = damaged(deflated(random), random);

    assertEquals(puffFirstBlock(stream, false), puffFirstBlock(stream, true));
  }

  @Property(tries = 300, seed = "1")
  void huffing(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ByteSource stream = ByteSource.of("test", deflated(random));
    ByteArrayOutputStream puffed = new ByteArrayOutputStream();
    BitExtent block = new BlockScanner(stream, 0).next().extent();
    PuffExtent extent = Puff.puff(stream, List.of(block), puffed).get(0);
    byte[] items = damaged(puffed.toByteArray(), random);

    // A reader that explains its fields offers nothing to sprint through.
    assertEquals(
        huff(items, extent, (offset, length, name, value) -> {}), huff(items, extent, Fields.NONE));
  }

  private static String puffFirstBlock(byte[] stream, boolean sprints) throws IOException {
    BitReader in = new BitReader(ByteSource.of("test", stream), 0, 8L * stream.length);
    PuffWriter out = new PuffWriter();
    BlockPuffer block = new BlockPuffer(in, out);
    try {
      block.puffHeader();
      boolean isWhole = false;
      while (!isWhole) {
        isWhole =
            (sprints || block.type() == BlockType.STORED)
                ? block.puffBody(1 << 30)
                : block.puffSymbol();
      }
      return in.bitOffset() + " " + HexFormat.of().formatHex(out.toByteArray()) + block.loss();
    } catch (InvalidInputException e) {
      return e.getMessage();
    }
  }

  private static String huff(byte[] items, PuffExtent extent, Fields fields) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BitWriter out = new BitWriter(bytes);
    ByteReader in = new ByteReader(ByteSource.of("test", items), DeflateRule.EXTENT_LENGTHS);
    try {
      new Huffer(in.explainTo(fields), out).huff(extent);
      out.write(0, 7);
      out.flush();
      return HexFormat.of().formatHex(bytes.toByteArray());
    } catch (InvalidInputException e) {
      return e.getMessage();
    }
  }

  private static byte[] deflated(Random random) {
    byte[] content = new byte[1 + random.nextInt(1 << (4 + random.nextInt(13)))];
    int letters = 1 + random.nextInt(200);
    int copyOneIn = 1 << random.nextInt(10);
    for (int at = 0; at < content.length; ) {
      int distance = 1 + random.nextInt(at + 1);
      int length =
          (distance <= at && random.nextInt(copyOneIn) == 0)
              ? random.nextInt(1 << random.nextInt(10))
              : 0;
      for (int end = Math.min(content.length - 1, at + length); at < end; at++) {
        content[at] = content[at - distance];
      }
      content[at++] = (byte) random.nextInt(letters);
    }
    Deflater deflater = new Deflater(6, true);
    deflater.setInput(content);
    deflater.finish();
    byte[] stream = new byte[2 * content.length + 64];
    int size = deflater.deflate(stream);
    deflater.end();
    return Arrays.copyOf(stream, size);
  }

  private static byte[] damaged(byte[] bytes, Random random) {
    if (random.nextBoolean()) {
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
    }
    return bytes;
  }
}

package org.puffling.conformance.generate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.puffling.bsdiff.Codec;
import org.puffling.container.Containers;
import org.puffling.container.DeflateStream;
import org.puffling.container.FileType;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.Layout;
import org.puffling.deflate.Puff;
import org.puffling.deflate.PuffExtent;
import org.puffling.deflate.PuffedFile;
import org.puffling.io.ByteSource;
import org.puffling.puffin.Puffin;

/** Streams from the whole grammar. The JDK's inflater judges whether they are valid. */
class DeflateGrammarTest {
  @Property(tries = 250, seed = "1")
  void theJdkInflatesEveryStream(@ForAll long seed) throws DataFormatException {
    RandomDeflate deflate = new RandomDeflate(Choices.random(seed));

    assertArrayEquals(deflate.content(), inflateAll(deflate.stream(), deflate.content().length));
  }

  @Property(tries = 250, seed = "1")
  void puffAndHuffGiveWhatTheGrammarSpelled(@ForAll long seed) throws IOException {
    RandomDeflate deflate = new RandomDeflate(Choices.random(seed));
    List<BitExtent> deflates = deflate.extents().stream().map(PuffExtent::deflate).toList();

    ByteArrayOutputStream puffed = new ByteArrayOutputStream();
    assertEquals(deflate.extents(), Puff.puff(source(deflate.stream()), deflates, puffed));
    assertArrayEquals(deflate.puffed(), puffed.toByteArray());
    assertArrayEquals(deflate.stream(), huff(deflate.puffed(), deflate.extents()));
  }

  @Property(tries = 250, seed = "1")
  void everyStreamComesBackFromTheExtentsThatAreFound(@ForAll long seed) throws IOException {
    ByteSource file = source(new RandomDeflate(Choices.random(seed)).stream());
    DeflateStream found = Containers.findStreams(file, FileType.DEFLATE).get(0);
    Statistics.collect(found.blocks().stream().anyMatch(block -> block.loss() != null));
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 0));

    ByteArrayOutputStream puffed = new ByteArrayOutputStream();
    List<PuffExtent> extents =
        Puff.puff(file, Containers.findExtents(file, FileType.DEFLATE), puffed);

    assertEquals(file.size(), found.byteEnd());
    assertArrayEquals(file.bytes(0, Integer.MAX_VALUE), huff(puffed.toByteArray(), extents));
  }

  @Property(seed = "1")
  void puffingOnDemandGivesTheSameBytesInAnyOrder(@ForAll long seed) throws IOException {
    Choices choices = Choices.random(seed);
    RandomDeflate deflate = new RandomDeflate(choices);
    byte[] puffed = deflate.puffed();
    ByteSource file = source(deflate.stream());
    Layout layout = new Layout(deflate.extents(), puffed.length, file.at(0));
    PuffedFile onDemand = new PuffedFile(file, layout, choices.sized(0, 100_000));

    for (int read = 0; read < 20; read++) {
      int start = choices.between(0, puffed.length - 1);
      int length = choices.sized(1, puffed.length - start);
      assertArrayEquals(
          Arrays.copyOfRange(puffed, start, start + length), onDemand.bytes(start, length));
    }
  }

  @Property(tries = 60, seed = "1")
  void aPatchLeadsFromAnyStreamToAnyOther(@ForAll long oldSeed, @ForAll long newSeed)
      throws IOException {
    ByteSource old = source(new RandomDeflate(Choices.random(oldSeed)).stream());
    byte[] target = new RandomDeflate(Choices.random(newSeed)).stream();

    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    Puffin.diff(old, FileType.DEFLATE, source(target), FileType.DEFLATE, Codec.BZIP2, patch);
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    Puffin.apply(old, source(patch.toByteArray()), result);

    assertArrayEquals(target, result.toByteArray());
  }

  private static byte[] inflateAll(byte[] stream, int expectedBytes) throws DataFormatException {
    Inflater inflater = new Inflater(true);
    inflater.setInput(stream);
    byte[] content = new byte[expectedBytes + 1];
    int count = inflater.inflate(content);
    assertTrue(inflater.finished());
    assertEquals(0, inflater.getRemaining());
    inflater.end();
    return Arrays.copyOf(content, count);
  }

  private static byte[] huff(byte[] puffed, List<PuffExtent> extents) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Puff.huff(source(puffed), extents, file);
    return file.toByteArray();
  }

  private static ByteSource source(byte[] bytes) {
    return ByteSource.of("test", bytes);
  }
}

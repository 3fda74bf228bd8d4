package org.puffling.puffin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.puffling.bsdiff.Codec;
import org.puffling.container.FileType;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.InvalidInputException;
import org.puffling.puffin.proto.PatchHeader;

class PuffinTest {
  @Test
  void everyFlippedBitAndEveryCutOfAPatchIsRefused() throws IOException {
    byte[] source = gzip(words(1, 50));
    byte[] patch = diff(source, gzip("new " + words(1, 50)));

    for (int bit = 0; bit < 8 * patch.length; bit++) {
      byte[] altered = patch.clone();
      altered[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThrows(InvalidInputException.class, () -> apply(source, altered), "bit " + bit);
    }
    for (int length = 0; length < patch.length; length++) {
      byte[] cut = Arrays.copyOf(patch, length);
      assertThrows(InvalidInputException.class, () -> apply(source, cut), "length " + length);
    }
  }

  @Test
  void saysWhenTheSourceIsTheResultAlready() throws IOException {
    byte[] target = gzip("new");
    byte[] patch = diff(gzip("old"), target);

    var refusal = assertThrows(InvalidInputException.class, () -> apply(target, patch));

    assertEquals("PUF1-SOURCE-DIGEST", refusal.ruleId());
    assertTrue(refusal.getMessage().contains("the patch's result, not its source"));
  }

  @Test
  void onlyTheEntryThatChangedHasExtents() throws IOException {
    byte[] source = zip(words(1, 99), words(2, 99), words(3, 99));
    byte[] target = zip(words(3, 99), "new " + words(2, 99), words(1, 99));

    byte[] patch = diff(source, target);

    assertEquals(1, header(patch).getSrc().getDeflatesCount());
    assertEquals(1, header(patch).getDst().getDeflatesCount());
    assertArrayEquals(target, apply(source, patch));
  }

  @Test
  void aSourceExtentDoesNotEndWhereTheOriginalMisreads() throws IOException {
    Path vectors = Path.of(System.getProperty("puffling.home"), "corpora/files/deflate");
    byte[] header = Arrays.copyOf(gzip(""), 10);
    byte[] stream = Files.readAllBytes(vectors.resolve("short-end-of-block-code.deflate"));
    byte[] member = ByteBuffer.allocate(10 + stream.length).put(header).put(stream).array();

    assertEquals(0, header(diff(member, new byte[0])).getSrc().getDeflatesCount());
    assertEquals(1, header(diff(new byte[0], member)).getDst().getDeflatesCount());
  }

  @Test
  void blocksThatTouchAreMergedUpToAMebibyte() throws IOException {
    byte[] target = gzip(words(1, 700_000));

    byte[] patch = diff(new byte[0], target);

    var dst = header(patch).getDst();
    assertEquals((dst.getPuffLength() >> 20) + 1, dst.getPuffsCount());
    assertTrue(dst.getPuffsCount() > 1);
    dst.getPuffsList().forEach(puff -> assertTrue(puff.getLength() / 8 <= 1 << 20));
    assertArrayEquals(target, apply(new byte[0], patch));
  }

  @Test
  void explainingRefusesWhatNoSourceCouldMakeRight() throws IOException {
    byte[] sealed = diff(gzip(words(1, 50)), gzip("new " + words(1, 50)));
    PatchFile patch = PatchFile.read(ByteSource.of("patch", sealed), Fields.NONE);
    PatchHeader plain =
        patch.header().toBuilder().clearSrcSha256().clearDstSha256().clearCrc32().build();
    Map<String, PatchHeader.Builder> broken =
        Map.of(
            "PUF1-EXTENTS", plain.toBuilder().setSrc(plain.getSrc().toBuilder().clearPuffs()),
            "EXTENT-LENGTHS", plain.toBuilder().setDst(plain.getDst().toBuilder().setPuffLength(1)),
            "PUF1-BODY", plain.toBuilder().clearDst());
    for (var entry : broken.entrySet()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      PatchFile.write(entry.getValue().build(), patch.body(), bytes);
      ByteSource file = ByteSource.of("patch", bytes.toByteArray());
      var refusal =
          assertThrows(InvalidInputException.class, () -> Puffin.explain(file, Fields.NONE));
      assertEquals(entry.getKey(), refusal.ruleId());
    }
  }

  @Test
  void aKnownNumberWithAnotherWireTypeIsExplainedAsUnknown() throws IOException {
    byte[] header = {0x08, 1 /* version */, 0x0A, 0 /* the same as bytes */, 0x12, 2, 0x1A, 0};
    List<String> lines = new ArrayList<>();
    HeaderFields.explain(
        ByteSource.of("header", header),
        (offset, length, name, value) -> lines.add(name + " " + value));
    assertEquals(List.of("version 1", "unknown field 1", "src: unknown field 3"), lines);
  }

  private static String words(long seed, int count) {
    StringBuilder text = new StringBuilder();
    new Random(seed).ints(count, 0, 300).forEach(word -> text.append(word * 7919).append(' '));
    return text.toString();
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(String... texts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int index = 0; index < texts.length; index++) {
        zip.putNextEntry(new ZipEntry("entry" + index));
        zip.write(texts[index].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static PatchHeader header(byte[] patch) throws IOException {
    return PatchFile.read(ByteSource.of("patch", patch), Fields.NONE).header();
  }

  private static byte[] diff(byte[] source, byte[] target) throws IOException {
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    Puffin.diff(
        ByteSource.of("old", source),
        FileType.AUTO,
        ByteSource.of("new", target),
        FileType.AUTO,
        Codec.BZIP2,
        patch);
    return patch.toByteArray();
  }

  private static byte[] apply(byte[] source, byte[] patch) throws IOException {
    ByteArrayOutputStream target = new ByteArrayOutputStream();
    Puffin.apply(ByteSource.of("old", source), ByteSource.of("patch", patch), target);
    return target.toByteArray();
  }
}

package org.puffling.tools.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.conformance.command.CommandException;

class BenchTest {
  @TempDir Path folder;

  @Test
  void meansAreGeometricAndTimeCountsOnlyOnLargePairs() throws IOException {
    List<Pair> pairs = Pair.matching(List.of("*"));
    PairsReport report =
        new PairsReport(
            List.of(
                trial(pairs.get(0), Tool.PUFFLING, 5_000_000, 100, 9),
                trial(pairs.get(0), Tool.BSDIFF, 5_000_000, 200, 1),
                trial(pairs.get(1), Tool.PUFFLING, 5_000_001, 100, 1),
                trial(pairs.get(1), Tool.BSDIFF, 5_000_001, 800, 5),
                trial(pairs.get(2), Tool.PUFFLING, 5_000_001, 100, 7)),
            new StartUp(0.1, 0.04));
    StringWriter out = new StringWriter();
    report.print(out);
    String printed = out.toString();
    assertTrue(printed.contains("| bsdiff | 4.00 | 5.00 | 5.00 | - | - |"), printed);
    assertTrue(printed.contains("| `diff` time, default | bsdiff | 0.200 | 0.200 | 1 |"), printed);
    assertTrue(printed.contains("| an empty Java program | 2.500 |"), printed);
    assertTrue(Plot.svg(report).contains(">4.00</text>"));
  }

  @Test
  void eachKernelGoesThroughTheWholeFile() throws Exception {
    byte[] text = Synthetic.text(200_000);
    Path file = folder.resolve("text.gz");
    Synthetic.writeGzip(file, text);
    assertArrayEquals(text, Sample.read(file).content());
    Kernels kernels = new Kernels();
    kernels.path = file.toString();
    kernels.load();
    int gzipFramingBytes = 18;
    assertEquals(Files.size(file), kernels.huff());
    assertEquals(Files.size(file) - gzipFramingBytes, kernels.deflater());
    assertEquals(text.length, kernels.inflater());
    assertEquals(text.length, kernels.suffixSort().length);
  }

  @Test
  void wrongResultIsRefused() throws IOException {
    Path expected = Files.writeString(folder.resolve("expected"), "abc");
    Path result = Files.writeString(folder.resolve("result"), "abd");
    assertThrows(CommandException.class, () -> Run.requireSame(result, expected));
  }

  private static Trial trial(
      Pair pair, Tool tool, long targetBytes, long patchBytes, double seconds) {
    Run run = new Run(seconds, seconds, Double.NaN);
    return new Trial(pair, tool, targetBytes, patchBytes, run, run);
  }
}

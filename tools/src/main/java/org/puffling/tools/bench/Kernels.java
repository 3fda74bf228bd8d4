package org.puffling.tools.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.puffling.bsdiff.match.SuffixSort;
import org.puffling.deflate.Puff;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.Internal;

/** What JMH times. Each method goes once through a whole file, from memory to memory. */
@Internal
@State(Scope.Benchmark)
public class Kernels {
  /** The path of a zip or gzip file. */
  @Param("")
  public String path = "";

  private final Inflater inflater = new Inflater(true);
  private final Deflater deflater = new Deflater(6, true);
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private byte[] buffer = {};

  @SuppressWarnings("NullAway.Init") // JMH calls load() first.
  private Sample sample;

  /** For JMH. */
  public Kernels() {}

  @Setup
  public void load() throws IOException {
    sample = Sample.read(Path.of(path));
    buffer = new byte[2 * sample.content().length];
  }

  @Benchmark
  public List<PuffExtent> puff() throws IOException {
    out.reset();
    return Puff.puff(sample.file(), sample.deflates(), out);
  }

  @Benchmark
  public int huff() throws IOException {
    out.reset();
    Puff.huff(sample.puffed(), sample.extents(), out);
    return out.size();
  }

  @Benchmark
  public int inflater() throws DataFormatException {
    int size = 0;
    for (Sample.Entry entry : sample.entries()) {
      inflater.reset();
      inflater.setInput(entry.deflated());
      size += inflater.inflate(buffer, size, buffer.length - size);
    }
    return size;
  }

  @Benchmark
  public int deflater() {
    int size = 0;
    for (Sample.Entry entry : sample.entries()) {
      deflater.reset();
      deflater.setInput(entry.content());
      deflater.finish();
      while (!deflater.finished()) {
        size += deflater.deflate(buffer);
      }
    }
    return size;
  }

  @Benchmark
  public int[] suffixSort() {
    return SuffixSort.sort(sample.content());
  }
}

package org.puffling.bsdiff;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.puffling.bsdiff.Compressor.Content;
import org.puffling.io.Parallel;
import org.puffling.io.Spool;

/**
 * Puts a {@link Delta} into a container. The header gives the streams' stored lengths, so they are
 * compressed first: all at once, and in every way that the codec allows.
 */
final class PatchWriter {
  /** For a smaller target, waking other cores costs more than it saves. */
  private static final int MIN_PARALLEL_BYTES = 1 << 16;

  /** About what bzip2 spends on marks, checksums and tables, so it does not beat less. */
  private static final int BZIP2_OVERHEAD_BYTES = 64;

  /** One stream under one compression. */
  private record Trial(Content content, long size, Compression compression, Spool stored) {
    void copyTo(OutputStream out) throws IOException {
      stored.content("compressed stream").copyTo(out);
    }
  }

  private final Delta delta;
  private final Compressor compressor;
  private final List<Trial> trials = new ArrayList<>();

  PatchWriter(Delta delta, Compressor compressor) {
    this.delta = delta;
    this.compressor = compressor;
  }

  void write(BsdiffFormat format, OutputStream out) throws IOException {
    try {
      if (format == BsdiffFormat.BSDIFF43) {
        writeBsdiff43(out);
      } else {
        writeThreeStreams(format, out);
      }
    } finally {
      for (Trial trial : trials) {
        trial.stored().close();
      }
    }
  }

  private void writeThreeStreams(BsdiffFormat format, OutputStream out) throws IOException {
    List<Trial> diffTrials = plan(delta.diffBytes(), delta::writeDiff);
    List<Trial> extraTrials = plan(delta.targetSize() - delta.diffBytes(), delta::writeExtra);
    List<Trial> triplesTrials = plan(delta.triplesBytes(), delta::writeTriples);
    if (delta.targetSize() >= MIN_PARALLEL_BYTES) {
      Parallel.map(slowestFirst(), trial -> run(trial, trial.content()));
    } else {
      diffTrials = runInTurn(diffTrials);
      extraTrials = runInTurn(extraTrials);
      triplesTrials = runInTurn(triplesTrials);
    }
    Trial triples = smallest(triplesTrials);
    Trial diff = smallest(diffTrials);
    List<Trial> streams = List.of(triples, diff, smallest(extraTrials));

    out.write(format.magic.getBytes(US_ASCII));
    if (format == BsdiffFormat.BSDF2) {
      for (Trial stream : streams) {
        out.write(stream.compression().codecByte);
      }
    }
    SignMagnitude.write(out, triples.stored().size(), diff.stored().size(), delta.targetSize());
    for (Trial stream : streams) {
      stream.copyTo(out);
    }
  }

  /** The header goes before a bzip2 stream, but inside a Brotli stream (BSDIFF-INTERLEAVED). */
  private void writeBsdiff43(OutputStream out) throws IOException {
    plan(
        delta.triplesBytes() + delta.targetSize(),
        all -> {
          writeBsdiff43Header(all);
          delta.writeInterleaved(all);
        });
    Parallel.map(
        trials,
        trial -> {
          if (trial.compression() == Compression.BROTLI) {
            return run(trial, trial.content());
          }
          writeBsdiff43Header(trial.stored());
          return run(trial, delta::writeInterleaved);
        });
    smallest(trials).copyTo(out);
  }

  private void writeBsdiff43Header(OutputStream out) throws IOException {
    out.write(BsdiffFormat.BSDIFF43.magic.getBytes(US_ASCII));
    SignMagnitude.write(out, delta.targetSize());
  }

  private List<Trial> plan(long size, Content content) {
    List<Trial> planned =
        compressor.choices().stream()
            .map(each -> new Trial(content, size, each, new Spool()))
            .toList();
    trials.addAll(planned);
    return planned;
  }

  /** Brotli takes several times as long as bzip2, and no core should begin it late. */
  private List<Trial> slowestFirst() {
    return trials.stream()
        .sorted(Comparator.comparing(trial -> trial.compression() != Compression.BROTLI))
        .toList();
  }

  /** Runs the trials of one stream, Brotli first, and returns those that were worth running. */
  private List<Trial> runInTurn(List<Trial> planned) throws IOException {
    Trial last = planned.get(planned.size() - 1);
    if (run(last, last.content()).stored().size() < BZIP2_OVERHEAD_BYTES) {
      return List.of(last);
    }
    for (Trial trial : planned.subList(0, planned.size() - 1)) {
      run(trial, trial.content());
    }
    return planned;
  }

  private Trial run(Trial trial, Content content) throws IOException {
    compressor.compress(content, trial.size(), trial.compression(), trial.stored());
    return trial;
  }

  private static Trial smallest(List<Trial> trials) {
    return Collections.min(trials, Comparator.comparingLong(trial -> trial.stored().size()));
  }
}

package org.puffling.conformance.corpus;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.run.Implementation;
import org.puffling.container.Containers;
import org.puffling.container.DeflateStream;
import org.puffling.container.FileType;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.Block;
import org.puffling.deflate.Puff;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.FileSource;
import org.puffling.io.RefusedInputException;
import org.puffling.io.Spool;

/** Finds the streams of one file, round-trips it, and gets a second opinion. */
final class FileCheck {
  private final CorpusFile subject;
  private final @Nullable Implementation adapter;
  private final Findings findings = new Findings();
  private @Nullable Measure measure;

  FileCheck(CorpusFile subject, @Nullable Implementation adapter) {
    this.subject = subject;
    this.adapter = adapter;
  }

  /** Throws only for trouble that is not this file's, such as a full disk. */
  Entry run(boolean isStrict) throws IOException {
    CorpusFile.Obstacle obstacle = subject.obstacle();
    if (obstacle != null) {
      findings.add(obstacle.finding(), obstacle.reason());
    } else {
      check();
    }
    return findings.toEntry(subject.name(), measure, isStrict);
  }

  private void check() throws IOException {
    try (FileSource file = FileSource.open(subject.path())) {
      measure = new Measure(0, 0, Digest.SHA_256.hexOf(file));
      roundTrip(file, measure.sha256());
    } catch (Disagreement e) {
      findings.add(Finding.FAILED, Outcome.reason(e));
    } catch (RefusedInputException e) {
      findings.add(Finding.FAILED, "the round trip was refused: " + e.reason());
    } catch (IOException e) {
      boolean namesFile =
          e instanceof FileSystemException about
              && subject.path().toString().equals(about.getFile());
      if (measure != null && !namesFile) {
        throw e;
      }
      findings.add(Finding.UNREADABLE, Outcome.reason(e));
    } catch (OutOfMemoryError e) {
      findings.add(Finding.FAILED, "out of memory; give Java more with JAVA_OPTS=-Xmx...");
    } catch (RuntimeException e) {
      findings.add(Finding.FAILED, "this is a bug in Puffling: " + e);
    }
  }

  private void roundTrip(ByteSource file, String sha256) throws IOException {
    List<DeflateStream> streams = Containers.findStreams(file, FileType.forName(file.name()));
    List<BitExtent> deflates =
        streams.stream()
            .flatMap(stream -> stream.blocks().stream())
            .filter(Block::isWorthPuffing)
            .map(Block::extent)
            .toList();
    measure =
        new Measure(
            streams.stream().filter(stream -> !stream.blocks().isEmpty()).count(),
            deflates.stream().mapToLong(BitExtent::bitLength).sum(),
            sha256);
    try (Spool spool = new Spool()) {
      List<PuffExtent> extents = Puff.puff(file, deflates, spool);
      ByteSource puffed = spool.content("the puffed file");
      Comparison huffed = new Comparison("the file after puff and huff", file);
      Puff.huff(puffed, extents, huffed);
      huffed.finish();
      new StreamCheck(file, streams, new BlockCheck(puffed, extents), findings).run();
      if (adapter != null) {
        AdapterCheck.run(adapter, file, puffed, extents);
      }
    }
  }
}

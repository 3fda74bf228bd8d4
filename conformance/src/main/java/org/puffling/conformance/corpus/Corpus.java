package org.puffling.conformance.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.Progress;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.run.Implementation;
import org.puffling.io.Internal;

/** The files of one shard of a corpus. */
@Internal
public final class Corpus {
  private final List<CorpusFile> files;

  private Corpus(List<CorpusFile> files) {
    this.files = files;
  }

  /** A shard may be empty. A whole corpus may not, or a wrong path could pass for a success. */
  public static Corpus list(List<Path> roots, Shard shard) throws IOException {
    List<CorpusFile> all = Walk.of(roots);
    if (all.stream().allMatch(CorpusFile::isSkipped)) {
      throw CommandException.usage(
          "there is no file to check in "
              + roots.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
    // A large file that came last would keep one core busy while the others had nothing to do.
    return new Corpus(
        all.stream()
            .filter(file -> shard.has(file.name()))
            .sorted(Comparator.comparingLong(CorpusFile::size).reversed())
            .toList());
  }

  /**
   * Checks every file, {@code jobs} at a time.
   *
   * @param adapter gives the second opinion. Without one, the JDK's inflater alone does
   * @param isStrict whether damage is a failure
   */
  public List<Entry> check(@Nullable Implementation adapter, boolean isStrict, int jobs)
      throws IOException {
    return Progress.map("files", files, jobs, file -> new FileCheck(file, adapter).run(isStrict));
  }
}

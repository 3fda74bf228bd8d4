package org.puffling.conformance.suite;

import java.util.List;
import java.util.Map;
import org.puffling.io.Internal;

/** A test of what an output does, for operations that leave the encoder a choice. */
@Internal
public sealed interface Check {
  /** A second operation, run by a trusted implementation, gives these outputs. */
  record Then(List<String> command, Map<String, ExpectedFile> outputs) implements Check {}

  /** The file begins with {@code content}. */
  record StartsWith(String file, Content content) implements Check {}

  /** The bytes of the file from {@code offset} on have this size and digest. More may follow. */
  record Part(String file, long offset, ExpectedFile.Sha256 digest) implements Check {}

  /** The file is an ELF library that loads with these bytes, and needs these symbol versions. */
  record Loads(String file, List<Range> ranges, List<String> needs) implements Check {
    public record Range(long address, ExpectedFile.Sha256 digest) {}
  }

  /** The file is no larger than {@code bytes}. */
  record AtMost(String file, long bytes) implements Check {}

  /** The deflate extents in the file cover every bit of those in {@code content}. */
  record Covers(String file, Content content) implements Check {}

  /** The file is an order for the input {@code problem}, and stashes no more blocks than these. */
  record Orders(String file, String problem, long total, long peak) implements Check {}

  /** A second operation for the implementation that is being tested. */
  record Again(Then then) implements Check {}

  /** A second operation that relies on the reference's note in an extended attribute. */
  record Noted(Then then) implements Check {}

  /** There is no such file or folder. */
  record Absent(String file) implements Check {}
}

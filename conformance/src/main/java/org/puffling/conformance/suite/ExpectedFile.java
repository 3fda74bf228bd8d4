package org.puffling.conformance.suite;

import org.puffling.io.Internal;

/** What an output has to hold: its bytes, or only their digest. */
@Internal
public sealed interface ExpectedFile permits Content, ExpectedFile.Sha256 {
  /** A file that is known by its digest, in lower-case hex, and its size in bytes. */
  record Sha256(String hex, long size) implements ExpectedFile {}
}

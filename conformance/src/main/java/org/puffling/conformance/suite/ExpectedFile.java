package org.puffling.conformance.suite;

/** What an output has to hold: its bytes, or only their digest. */
public sealed interface ExpectedFile permits Content, ExpectedFile.Sha256 {
  /** A file that is known by its digest, in lower-case hex, and its size in bytes. */
  record Sha256(String hex, long size) implements ExpectedFile {}
}

package org.puffling.conformance.operation;

import org.puffling.reloc.StreamFormat;
import picocli.CommandLine.Option;

/** The option that {@code relocs encode} and {@code relocs decode} share. */
final class StreamFormatOption {
  @Option(
      names = "--format",
      required = true,
      paramLabel = "F",
      description = "The stream's format: ${COMPLETION-CANDIDATES}.")
  @SuppressWarnings("NullAway.Init") // The option is required, so picocli sets it.
  StreamFormat format;
}

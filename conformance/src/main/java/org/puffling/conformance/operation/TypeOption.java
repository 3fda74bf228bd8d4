package org.puffling.conformance.operation;

import org.jspecify.annotations.Nullable;
import org.puffling.container.FileType;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import picocli.CommandLine.Option;

/** The option {@code --type}, for each command that looks for deflate streams. */
@Internal
public final class TypeOption {
  @Option(
      names = "--type",
      paramLabel = "T",
      description =
          "Where to look for deflate streams: auto (by content), deflate, zlib, gzip, zip or raw"
              + " (nowhere). The default is deflate for a name that ends in .deflate, else auto.")
  @Nullable FileType type;

  /** The type as which {@code file} is to be read. */
  public FileType of(ByteSource file) {
    return type != null ? type : FileType.forName(file.name());
  }
}

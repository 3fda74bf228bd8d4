package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import picocli.CommandLine.Parameters;

/** The files of {@code relocs pack} and {@code relocs unpack}. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LibraryEdit {
  @FunctionalInterface
  interface Edit {
    ByteSource apply(ByteSource library) throws IOException;
  }

  @Parameters(index = "0", paramLabel = "IN", description = "An ELF shared library.")
  Path inPath;

  @Parameters(index = "1", paramLabel = "OUT", description = "The library to write. It may be IN.")
  Path outPath;

  /** Writes the edited library with the input's permissions, and prints both sizes and a remark. */
  ExitCode run(Edit edit, Supplier<String> remark, Writer out) throws IOException {
    try (FileSource library = FileSource.open(inPath);
        Outputs outputs = new Outputs()) {
      ByteSource edited = edit.apply(library);
      edited.copyTo(outputs.createLike(outPath, inPath));
      outputs.commit();
      if (outputs.sendsNoStream()) { // Or the line could end up in a library that is piped.
        out.write(library.size() + " bytes before, " + edited.size() + " after\n" + remark.get());
      }
    }
    return ExitCode.DONE;
  }
}

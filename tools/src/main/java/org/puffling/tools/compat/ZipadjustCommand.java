package org.puffling.tools.compat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.operation.Operations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "zipadjust",
    description = "OpenDelta's zipadjust.",
    footer = "puffling compat zipadjust --decompress build.zip store.zip",
    preprocessor = OptionsFirst.class)
final class ZipadjustCommand implements Action {
  @Option(names = "--decompress", description = "Store the deflated entries. It has to come first.")
  boolean decompress;

  @Parameters(index = "0", paramLabel = "IN", description = "Any zip.")
  Path inPath;

  @Parameters(index = "1", paramLabel = "OUT", description = "The file to write. It may be IN.")
  Path outPath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    String option = "--decompress=" + decompress;
    return Operations.ALL.perform(
        List.of("ota", "adjust", option, "--", inPath.toString(), outPath.toString()), out);
  }
}

package org.puffling.conformance.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.puffling.conformance.output.Outputs;
import org.puffling.conformance.suite.Content;
import org.puffling.io.Internal;

/** Writes out the inputs of failed cases, so that a porter can run one under a debugger. */
@Internal
public final class KeptCases {
  private KeptCases() {}

  /** Each goes into the folder that its ID names below {@code top}. */
  public static void write(List<Result> results, Path top) throws IOException {
    for (Result result : results) {
      if (!result.passed()) {
        keep(result.testCase().inputs(), top.resolve(result.testCase().id()));
      }
    }
  }

  private static void keep(Map<String, Content> inputs, Path folder) throws IOException {
    try (Outputs outputs = new Outputs()) {
      outputs.createFolders(folder);
      for (Map.Entry<String, Content> input : inputs.entrySet()) {
        Path file = folder.resolve(input.getKey());
        outputs.createFolders(file.resolveSibling(""));
        input.getValue().writeTo(outputs.create(file));
      }
      outputs.commit();
    }
  }
}

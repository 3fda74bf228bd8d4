package org.puffling.conformance.run;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.puffling.conformance.suite.Case;
import org.puffling.io.Parallel;

/**
 * Runs cases on an implementation, each in an empty folder of its own.
 *
 * <pre>{@code
 * for (Result result : new Runner(port).run(Suite.unpack(emptyFolder).cases())) {
 *   if (!result.passed()) {
 *     System.out.println(result.testCase().id() + ": " + result.detail());
 *   }
 * }
 * }</pre>
 */
public record Runner(Implementation implementation) {
  /** Runs the cases on all cores, and returns their results in order. */
  public List<Result> run(List<Case> cases) throws IOException {
    return Parallel.map(cases, this::run);
  }

  /** Runs one case. */
  public Result run(Case testCase) throws IOException {
    try (CaseFolder folder = new CaseFolder()) {
      folder.write(testCase.inputs());
      try {
        new Judge(testCase, folder, implementation)
            .judge(implementation.run(folder.words(testCase.command())));
        return new Result(testCase, Verdict.PASSED, "");
      } catch (Failure failure) {
        Optional<String> field =
            failure.verdict() == Verdict.WRONG_OUTPUT
                ? Diagnosis.of(testCase, folder)
                : Optional.empty();
        return new Result(
            testCase, failure.verdict(), failure.detail() + field.map("\n"::concat).orElse(""));
      }
    }
  }
}

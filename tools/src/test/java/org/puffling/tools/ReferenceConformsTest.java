package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.puffling.conformance.run.Implementation;
import org.puffling.conformance.run.Result;
import org.puffling.conformance.run.Runner;
import org.puffling.conformance.run.Verdict;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Suite;

/** Every case as a test of the reference. It runs in this module, which has the Brotli encoder. */
class ReferenceConformsTest {
  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    return Suite.read(Page.HOME.resolve("corpora")).cases().stream()
        .map(each -> dynamicTest(each.id(), () -> assertPasses(each)));
  }

  private static void assertPasses(Case testCase) throws IOException {
    Result result = new Runner(Implementation.REFERENCE).run(testCase);
    assertEquals(Verdict.PASSED, result.verdict(), testCase.id() + ": " + result.detail());
  }
}

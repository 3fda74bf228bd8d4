package org.puffling.conformance.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.explain.Explanation;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Expectation;
import org.puffling.container.FileType;
import org.puffling.deflate.ExtentFile;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.FileSource;

/**
 * Names the field in which a wrong output first differs. The reference runs the case beside it,
 * which gives the right bytes even where the case has only their digest.
 */
final class Diagnosis {
  private Diagnosis() {}

  /** A line about the first wrong output in {@code tested}, if there is more to say of it. */
  static Optional<String> of(Case testCase, CaseFolder tested) throws IOException {
    if (!(testCase.expect() instanceof Expectation.Success success)) {
      return Optional.empty();
    }
    List<String> names =
        success.outputs().keySet().stream()
            .filter(name -> Files.isRegularFile(tested.file(name)))
            .toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    try (CaseFolder right = new CaseFolder()) {
      right.write(testCase.inputs());
      List<String> words = right.words(testCase.command());
      if (Implementation.REFERENCE.run(words).is(ExitCode.DONE)) {
        for (String name : names) {
          long offset = Files.mismatch(right.file(name), tested.file(name));
          if (offset >= 0) {
            String field =
                fieldAt(right.file(name), offset, words).map(", in the field "::concat).orElse("");
            return Optional.of("the first wrong byte of " + name + " is byte " + offset + field);
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> fieldAt(Path output, long offset, List<String> words)
      throws IOException {
    try (FileSource file = FileSource.open(output)) {
      // The outputs of puff and huff make sense only with the extents beside them.
      if (words.get(0).equals("puff") && words.get(2).equals(file.name())) {
        return Explanation.ofPuffed(file, extents(words.get(3))).fieldAt(offset);
      } else if (words.get(0).equals("huff")) {
        try (FileSource puffed = FileSource.open(Path.of(words.get(1)))) {
          return Explanation.ofHuffed(file, puffed, extents(words.get(2))).fieldAt(offset);
        }
      }
      return Explanation.of(file, FileType.forName(file.name())).fieldAt(offset);
    }
  }

  private static List<PuffExtent> extents(String path) throws IOException {
    try (FileSource file = FileSource.open(Path.of(path))) {
      return ExtentFile.read(file);
    }
  }
}

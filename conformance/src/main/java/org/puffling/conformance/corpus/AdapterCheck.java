package org.puffling.conformance.corpus;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.run.CaseFolder;
import org.puffling.conformance.run.Implementation;
import org.puffling.deflate.ExtentFile;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.io.RefusedInputException;

/** Has another implementation puff and huff a file, and compares both results with ours. */
final class AdapterCheck {
  private final Implementation adapter;
  private final CaseFolder folder;

  private AdapterCheck(Implementation adapter, CaseFolder folder) {
    this.adapter = adapter;
    this.folder = folder;
  }

  /**
   * The adapter gets copies, so it cannot harm the user's file or trip over its name. Each
   * operation has a folder of its own, in which its answer is not to be found.
   */
  static void run(
      Implementation adapter, ByteSource file, ByteSource puffed, List<PuffExtent> extents)
      throws IOException {
    try (CaseFolder folder = new CaseFolder()) {
      AdapterCheck check = new AdapterCheck(adapter, folder);
      check.perform(file, extents, "puff", "@in", "@out", "@found", "--use", "@extents");
      check.compare("the adapter's puffed file", puffed);
      check.compareExtents(extents);
    }
    try (CaseFolder folder = new CaseFolder()) {
      AdapterCheck check = new AdapterCheck(adapter, folder);
      check.perform(puffed, extents, "huff", "@in", "@extents", "@out");
      check.compare("the adapter's huffed file", file);
    }
  }

  private void perform(ByteSource input, List<PuffExtent> extents, String... command)
      throws IOException {
    try (OutputStream in = Files.newOutputStream(folder.file("in"));
        OutputStream table = Files.newOutputStream(folder.file("extents"))) {
      input.copyTo(in);
      ExtentFile.write(extents, table);
    }
    Outcome outcome = adapter.run(folder.words(List.of(command)));
    if (!outcome.is(ExitCode.DONE)) {
      String said = ": " + folder.shorten(outcome.describe());
      throw new Disagreement("the adapter's " + command[0] + " " + ending(outcome) + said);
    }
  }

  private static String ending(Outcome outcome) {
    if (outcome.is(ExitCode.REFUSED)) {
      return "refused the file";
    } else if (outcome.is(ExitCode.UNSUPPORTED)) {
      return "does not support the file";
    }
    return outcome.isTimedOut() ? "timed out" : "crashed";
  }

  private void compare(String what, ByteSource expected) throws IOException {
    try (FileSource actual = open("out", what)) {
      Comparison comparison = new Comparison(what, expected);
      actual.copyTo(comparison);
      comparison.finish();
    }
  }

  private void compareExtents(List<PuffExtent> expected) throws IOException {
    String what = "the adapter's extent file";
    try (FileSource table = open("found", what)) {
      int row = Arrays.mismatch(ExtentFile.read(table).toArray(), expected.toArray());
      if (row >= 0) {
        throw new Disagreement(what + " differs from ours at extent " + (row + 1));
      }
    } catch (RefusedInputException e) {
      throw new Disagreement(what + " is not valid: " + e.reason());
    }
  }

  private FileSource open(String name, String what) throws IOException {
    Path path = folder.file(name);
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new Disagreement(what + " is missing");
    }
    return FileSource.open(path);
  }
}

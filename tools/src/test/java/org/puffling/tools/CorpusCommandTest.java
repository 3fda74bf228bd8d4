package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CorpusCommandTest extends Workbench {
  @BeforeEach
  void writeCorpus() throws IOException {
    Files.createDirectories(file("c/inner"));
    Files.copy(file("old.gz"), file("c/a b.gz"));
    Files.copy(file("new.gz"), file("c/inner/b.gz"));
    Files.writeString(file("c/plain.txt"), "plain");
    cut("c/<b>cut&.gz");
  }

  @Test
  void reportsEveryFileAndGoesOnAfterDamage() throws IOException {
    Files.createSymbolicLink(file("c/dangling"), file("nothing"));
    Files.createSymbolicLink(file("c/loop"), file("c/loop"));
    Files.createSymbolicLink(file("c/inner/up"), file("c"));
    succeeds("corpus @c --html @r.html --junit @r.xml");
    assertPrinted("damaged    <b>cut&.gz");
    assertPrinted("passed     inner/b.gz (1 stream)");
    assertPrinted("7 files with 2 streams: 1 damaged, 3 passed, 3 skipped. 0 failures.");
    for (String report : List.of("r.html", "r.xml")) {
      assertTrue(Files.readString(file(report)).contains("cut&amp;.gz"));
      assertFalse(Files.readString(file(report)).contains("<b>cut"));
    }
    findsFailures("corpus @c --strict", "FAILURE    <b>cut&.gz");
  }

  @Test
  void tellsSeveralRootsApart() throws IOException {
    Files.copy(file("new.gz"), file("c/old.gz"));
    succeeds("corpus @c/inner @old.gz @c/old.gz @old.gz");
    assertPrinted("passed     inner/b.gz");
    assertPrinted("passed     old.gz (2)");
    assertPrinted("3 files");
  }

  @Test
  void anAdapterThatDoesNothingFailsEvenOnAnEmptyFile() throws IOException {
    Files.createFile(file("empty"));
    findsFailures("corpus @empty --adapter true", "puffed file is missing");
    findsFailures("corpus @empty --adapter false", "exit code 1");
  }

  @Test
  void refusesARunThatWouldCheckNothing() throws IOException {
    Files.createDirectory(file("empty"));
    fails(2, "no file to check", "corpus @empty --shard 1/2");
    fails(74, "no such file", "corpus @c @nothing --baseline @base");
    fails(2, "counted from 1", "corpus @c --shard 0/2");
    fails(2, "from 1 to N", "corpus @c --shard 3/2");
    fails(2, "needs --baseline", "corpus @c --update-baseline");
  }

  @Test
  void baselineFailsOnlyOnARegression() throws IOException {
    succeeds("corpus @c --baseline @base");
    String recorded = Files.readString(file("base"));
    Files.move(file("c"), file("moved"));
    Files.delete(file("moved/plain.txt"));
    Files.write(file("moved/<b>cut&.gz"), Files.readAllBytes(file("old.gz")));
    cut("moved/fresh.gz");
    succeeds("corpus @moved --baseline @base");
    List.of("gone       plain.txt", "baseline: new", "baseline: changed", "baseline: mended")
        .forEach(this::assertPrinted);

    cut("moved/a b.gz");
    findsFailures("corpus @moved --baseline @base", "regression: the result was 'passed'");
    assertEquals(recorded, Files.readString(file("base")));
    findsFailures("corpus @moved --baseline @base --update-baseline", "is recorded");
    succeeds("corpus @moved --baseline @base");
  }

  @Test
  void fewerPuffedBitsAreARegression() throws IOException {
    succeeds("corpus @c --baseline @base");
    String edited = Files.readString(file("base")).replace("passed\t0\t", "passed  9  ");
    Files.writeString(file("base"), edited.replace("\n", " \r\n"), UTF_16);
    findsFailures("corpus @c --baseline @base", "0 bits are puffed, and 9 were");
    assertPrinted("1 failure.");
  }

  @Test
  void refusesABaselineThatItCannotRead() throws IOException {
    succeeds("corpus @c --baseline @base");
    String text = Files.readString(file("base"));
    fails(2, "would destroy", "corpus @c --baseline @base --json @base");
    Files.writeString(file("base"), text.replace("baseline\t1", "baseline\t2\tmore"));
    fails(69, "line 1: this is version 2 of the baseline format", "corpus @c --baseline @base");
    Files.writeString(file("base"), text + "passed\t0\t-\tplain.txt\n");
    fails(65, "line 7", "corpus @c --baseline @base");
    fails(65, "this is not text", "corpus @c --baseline @old.gz --update-baseline");
  }

  @Test
  void mergedShardsEqualOneRun() throws IOException {
    succeeds("corpus @c --baseline @base");
    Files.delete(file("c/plain.txt"));
    cut("c/a b.gz");
    findsFailures("corpus @c --baseline @base --json @whole.json", "regression");
    String whole = printed;
    String shards = "";
    int failedShards = 0;
    for (int i = 1; i <= 5; i++) { // More shards than files.
      failedShards += run("corpus @c --baseline @base --shard " + i + "/5 --json @" + i).exitCode();
      shards += " @" + i;
    }
    assertEquals(1, failedShards);
    findsFailures("corpus --json @merged.json --merge" + shards, whole);
    assertSameContent("whole.json", "merged.json");
    findsFailures("corpus --baseline @base --merge" + shards, whole);

    fails(65, "shard 3/5 is missing", "corpus --merge @1 @2 @4 @5");
    fails(65, "shard 2/5 is given twice", "corpus --merge @2" + shards);
    fails(65, "is one of 5", "corpus --merge @1 @whole.json");
  }

  @Test
  void refusesTheReportOfALaterRelease() throws IOException {
    Files.writeString(file("later.json"), "{\"shards\": [], \"version\": 2}");
    fails(69, "version 2 of the report format", "corpus --merge @later.json");
  }

  @Test
  void aShardUpdatesOnlyItsOwnRows() throws IOException {
    succeeds("corpus @c --baseline @whole");
    succeeds("corpus @c --baseline @parts --update-baseline --shard 1/2");
    succeeds("corpus @c --baseline @parts --update-baseline --shard 2/2");
    assertSameContent("whole", "parts");
  }

  private void findsFailures(String command, String part) {
    assertEquals(1, run(command).exitCode(), printed);
    assertPrinted(part);
  }

  private void cut(String name) throws IOException {
    Files.write(file(name), Arrays.copyOf(Files.readAllBytes(file("old.gz")), 20));
  }
}

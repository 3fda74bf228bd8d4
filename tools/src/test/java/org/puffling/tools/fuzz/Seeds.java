package org.puffling.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.puffling.conformance.suite.Case;
import org.puffling.conformance.suite.Content;
import org.puffling.conformance.suite.Suite;

/** Finds what fuzzing starts from: the small inputs of the cases, and our own kinds of text. */
public final class Seeds {
  private static final Path HOME = Path.of(System.getProperty("puffling.home"));
  private static final int MAX_ALTERED_BYTES = 32 << 10;
  private static final int MAX_OTHER_BYTES = 256 << 10;
  private static final int MAX_CASE_FILE_BYTES = 8 << 10;

  private static final String SHA_256 = "0123456789abcdef".repeat(4);
  private static final String BASELINE =
      "puffling-baseline\t1\nresult\tpuffed_bits\tsha256\tfile\nunreadable\t0\t-\ta b\npassed\t10\t"
          + SHA_256
          + "\tc.gz\n";
  private static final String KNOWN_FAILURES = "# Known failures, version 1\na/b/c # d\nPUFF-*\n";
  private static final String REPORT =
      """
      {"version": 1, "title": "Puffling corpus check", "subject": "a", "groups": [
       {"name": "shard 1/1", "description": "", "entries": [
        {"name": "a.gz", "status": "passed", "result": "passed",
         "notes": [{"label": "measure", "text": "streams 1, puffed bits 10, SHA-256 %s"}]}]}]}
      """
          .formatted(SHA_256);
  private static final String CHAPTER = "# A\n### 1.2 A-RULE\n```\n# B\n```\n### 1.3 B-RULE\n";
  private static final List<String> WORDS =
      List.of(
          "--operation=huff\n-src_file=a\n--dst-file=b\n--src_puffs=0:10,20:5,\n--noverbose\n",
          "# a\npuf* other\n--undefok=a,b\n--noa\n--tryfromenv=v\n--cache_size\n7\n--\n",
          "0:4096,-1:10, 8192:+1",
          "bytes 4-9/10",
          "https://[::1]:8/a b/../c?d#e",
          "../b.delta");

  private Seeds() {}

  /** Writes each target's seeds into {@code FOLDER/TARGET/seeds}, for {@code tools/fuzz}. */
  public static void main(String[] arguments) throws IOException {
    List<Seed> inputs = inputs();
    for (Target target : Target.values()) {
      Path folder = Files.createDirectories(Path.of(arguments[0], target.word(), "seeds"));
      for (Seed seed : target.choose(inputs)) {
        byte[] file = seed.bytes(seed.name());
        String name = Integer.toHexString(seed.key());
        Files.write(folder.resolve(name), seed.withKey(file));
        for (byte[] plain : PlainPatch.of(file).stream().toList()) {
          Files.write(folder.resolve(name + "-plain"), seed.withKey(plain));
        }
      }
    }
  }

  static List<Seed> inputs() throws IOException {
    List<Seed> seeds = new ArrayList<>();
    for (Case each : Suite.read(HOME.resolve("corpora")).cases()) {
      if (!each.command().contains("diff")) {
        seeds.addAll(of(each));
      }
    }
    for (String text :
        List.of(BASELINE, KNOWN_FAILURES, REPORT, CHAPTER, "puff\ta\tb\n", "65 no\r")) {
      seeds.add(of("conform", text));
    }
    for (String text : WORDS) {
      seeds.add(of("compat", text));
    }
    try (Stream<Path> files = Files.walk(HOME.resolve("corpora/cases"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        if (Files.size(file) <= MAX_CASE_FILE_BYTES) {
          seeds.add(of("conform", HOME.relativize(file).toString(), Files.readAllBytes(file)));
        }
      }
    }
    return seeds;
  }

  /** These are kept apart from {@link #inputs}, since it takes the reference long to write them. */
  static List<Seed> outputs() throws IOException {
    List<Seed> seeds = new ArrayList<>();
    for (Case each : Suite.read(HOME.resolve("corpora")).cases()) {
      for (Case judged : JudgedOutputs.of(each).stream().toList()) {
        seeds.addAll(of(judged));
      }
    }
    return seeds;
  }

  private static List<Seed> of(Case testCase) throws IOException {
    List<Seed> seeds = new ArrayList<>();
    for (var input : testCase.inputs().entrySet()) {
      if (!fits(input.getValue(), MAX_OTHER_BYTES)) {
        return List.of();
      } else if (fits(input.getValue(), MAX_ALTERED_BYTES) && !fits(input.getValue(), 0)) {
        seeds.add(new Seed(testCase.id(), testCase.command(), testCase.inputs(), input.getKey()));
      }
    }
    return seeds;
  }

  private static Seed of(String command, String text) {
    return of(command, text.lines().findFirst().orElseThrow(), text.getBytes(UTF_8));
  }

  private static Seed of(String command, String id, byte[] bytes) {
    return new Seed(id, List.of(command), Map.of("file", spelled(bytes)), "file");
  }

  static Content spelled(byte[] bytes) {
    return new Content(List.of(new Content.Spelled(bytes)));
  }

  private static boolean fits(Content content, int bytes) throws IOException {
    try {
      content.writeTo(new CutOutput(OutputStream.nullOutputStream(), bytes));
      return true;
    } catch (CutOutput.Full tooLarge) {
      return false;
    }
  }
}

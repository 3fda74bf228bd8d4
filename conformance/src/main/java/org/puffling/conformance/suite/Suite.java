package org.puffling.conformance.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.puffling.io.Internal;

/**
 * A list of cases.
 *
 * <pre>{@code
 * List<Case> cases = Suite.unpack(emptyFolder).only(List.of("bsdiff")).cases();
 * }</pre>
 */
public record Suite(List<Case> cases) {
  /**
   * The cases of this release, which its jar carries. They are written into {@code folder}, about
   * 10 MB, and have to stay there while they run.
   *
   * @param folder an empty or a new one, since no file is replaced
   */
  public static Suite unpack(Path folder) throws IOException {
    PackedCorpora.unpack(folder);
    return read(folder);
  }

  /** Reads each {@code cases/CHAPTER/TOPIC.json} below {@code corpora}, in order of name. */
  public static Suite read(Path corpora) throws IOException {
    CaseReader reader = new CaseReader(corpora);
    List<Case> cases = new ArrayList<>();
    for (Path chapter : sorted(corpora.resolve("cases"), "")) {
      for (Path file : Files.isDirectory(chapter) ? sorted(chapter, ".json") : List.<Path>of()) {
        cases.addAll(reader.read(file, chapter.getFileName() + "/" + stem(file)));
      }
    }
    return new Suite(List.copyOf(cases));
  }

  /**
   * The cases that any of the globs matches: by their ID, their chapter, their topic, their
   * operation or one of their rules. {@code *} stands for any characters and {@code ?} for one.
   */
  public Suite only(List<String> globs) {
    Predicate<String> matches = matcher(globs);
    return new Suite(
        cases.stream()
            .filter(
                each ->
                    Stream.concat(Stream.of(each.id(), each.operation()), each.rules().stream())
                        .anyMatch(matches))
            .toList());
  }

  /** Tells whether any of the globs of {@link #only} matches an ID. */
  @Internal
  public static Predicate<String> matcher(List<String> globs) {
    List<Glob> all =
        globs.stream()
            .map(glob -> glob.replaceAll("\\*+", "*").replaceFirst("/$", ""))
            .flatMap(glob -> Stream.of(new Glob(glob), new Glob(glob + "/*")))
            .toList();
    return id -> all.stream().anyMatch(glob -> glob.matches(id));
  }

  /** The entries of {@code folder} whose names end in {@code suffix}. */
  static List<Path> sorted(Path folder, String suffix) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> entry.toString().endsWith(suffix)).sorted().toList();
    }
  }

  /** The file's name without its extension. */
  static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
  }
}

package org.puffling.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The time of {@code puffling --version}, and of a Java program that does nothing. */
record StartUp(double versionSeconds, double emptySeconds) {
  static StartUp measure(Path work) throws IOException {
    Files.writeString(
        work.resolve("Empty.java"), "class Empty { public static void main(String[] words) {} }\n");
    Run.of(work, List.of(Programs.jdk("javac"), "Empty.java"));
    return new StartUp(
        Run.best(work, Programs.puffling("--version")).wallSeconds(),
        Run.best(work, List.of(Programs.jdk("java"), "-cp", ".", "Empty")).wallSeconds());
  }
}

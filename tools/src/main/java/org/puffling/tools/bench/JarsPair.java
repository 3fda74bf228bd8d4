package org.puffling.tools.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.puffling.conformance.command.Progress;
import org.puffling.tools.bench.Table.Row;

/** Builds two releases of a 160 MiB ext4 partition that is filled with Java libraries. */
final class JarsPair {
  private static final String UUID = "5b1c0de5-0000-4000-8000-70756666696e";
  private static final String START_OF_2009 = "1230768000";
  private static final int FIRST_FREE_INODE = 12;
  private static final String MKE2FS =
      "mke2fs -q -F -t ext4 -b 4096 -N 2048 -I 256 -m 0"
          + " -O uninit_bg,^has_journal,^resize_inode,^metadata_csum,^64bit,^flex_bg"
          + (" -U " + UUID + " -E hash_seed=" + UUID + " -d tree partial.img 40960");
  private static final Pattern ANY_ENTRY = Pattern.compile("(.+)");
  private static final Pattern LINUX_LIBRARY = Pattern.compile("(?:.*/)?[Ll]inux/(.+\\.so)");

  private JarsPair() {}

  /** Leaves {@code old.img} and {@code new.img} in {@code work}. One that is there is kept. */
  static void build(Path work) throws IOException {
    for (String side : List.of("old", "new")) {
      if (!Files.exists(work.resolve(side + ".img"))) {
        build(work, side);
      }
    }
  }

  private static void build(Path work, String side) throws IOException {
    List<Row> rows =
        Table.read("jars.tsv").stream().filter(row -> !row.text(side).equals("-")).toList();
    Path jars = work.resolve("artifacts");
    Artifact.fetch(rows.stream().map(row -> artifact(row, side)).toList(), jars);
    Progress.say("building " + work.resolve(side + ".img"));
    Path scratch = Files.createTempDirectory(work, "building");
    for (Row row : rows) {
      place(artifact(row, side), row.text("use"), jars, scratch.resolve("tree"));
    }
    runInThePast(scratch, MKE2FS);
    Files.write(scratch.resolve("script"), forgettingTheHost(scratch.resolve("tree")));
    runInThePast(scratch, "debugfs -w -f script partial.img");
    Files.move(scratch.resolve("partial.img"), work.resolve(side + ".img"));
    Run.of(work, List.of("rm", "-r", scratch.toAbsolutePath().toString()));
  }

  private static Artifact artifact(Row row, String side) {
    return Artifact.of(row, side, "jar", "");
  }

  private static void place(Artifact artifact, String use, Path jars, Path tree)
      throws IOException {
    Path jar = artifact.in(jars);
    switch (use) {
      case "unpack" -> unpack(jar, ANY_ENTRY, tree.resolve("usr").resolve(artifact.id()));
      case "so" -> unpack(jar, LINUX_LIBRARY, tree.resolve("lib").resolve(artifact.id()));
      default -> {
        Path folder = Files.createDirectories(tree.resolve("framework"));
        Files.copy(jar, folder.resolve(artifact.id() + ".jar"));
      }
    }
  }

  /** The names can be trusted, since the jar has the SHA-256 that we list. */
  private static void unpack(Path jar, Pattern wanted, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Matcher name = wanted.matcher(entry.getName());
        if (!entry.isDirectory() && name.matches()) {
          Path file = folder.resolve(name.group(1));
          Files.createDirectories(file.getParent());
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, file);
          }
        }
      }
    }
  }

  /** mke2fs copies times and owners from the tree, and numbers the inodes without a gap. */
  private static List<String> forgettingTheHost(Path tree) throws IOException {
    List<String> script = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(tree)) {
      long end = FIRST_FREE_INODE + paths.count() - 1;
      for (int inode = FIRST_FREE_INODE; inode < end; inode++) {
        String set = "set_inode_field <" + inode + "> ";
        Stream.of("atime", "ctime", "mtime")
            .forEach(time -> script.add(set + time + " @" + START_OF_2009));
        script.addAll(List.of(set + "uid 0", set + "gid 0"));
      }
    }
    return script;
  }

  private static void runInThePast(Path folder, String command) throws IOException {
    String words = "env E2FSPROGS_FAKE_TIME=" + START_OF_2009 + " " + command;
    Run.of(folder, List.of(words.split(" ", -1)));
  }
}

package org.puffling.tools;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** The suite as one .tar.zst, for a port to keep with its tests. Equal files give equal bytes. */
final class SuiteArchive {
  private static final String TOP = "puffling-suite/";
  private static final int ZSTD_LEVEL = 12;

  private SuiteArchive() {}

  static void write(Path home, Path corpora, OutputStream out) throws IOException {
    ZstdOutputStream zstd;
    try {
      zstd = new ZstdOutputStream(out, ZSTD_LEVEL).setChecksum(true);
    } catch (LinkageError e) { // It is unpacked into the temporary folder, which may be full.
      throw new IOException("zstd's native library does not load here: " + e.getMessage(), e);
    }
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(zstd, "UTF-8")) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      addFile(home.resolve("LICENSE"), "LICENSE", tar);
      addFolder(home.resolve("spec"), "spec", tar);
      addFolder(corpora, "corpora", tar);
    }
  }

  private static void addFolder(Path folder, String name, TarArchiveOutputStream tar)
      throws IOException {
    Path top = folder.toRealPath();
    try (Stream<Path> paths = Files.walk(top)) {
      for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
        String inner = top.relativize(file).toString().replace(File.separatorChar, '/');
        addFile(file, name + "/" + inner, tar);
      }
    }
  }

  private static void addFile(Path file, String name, TarArchiveOutputStream tar)
      throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry(TOP + name);
    entry.setSize(Files.size(file));
    entry.setModTime(0);
    entry.setUserName("");
    tar.putArchiveEntry(entry);
    Files.copy(file, tar);
    tar.closeArchiveEntry();
  }
}

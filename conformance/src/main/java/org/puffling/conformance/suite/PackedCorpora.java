package org.puffling.conformance.suite;

import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The copy of {@code corpora/} that {@code mvn package} puts into this module's jar. */
final class PackedCorpora {
  private static final String RESOURCE = "corpora.zip";

  private PackedCorpora() {}

  static void unpack(Path folder) throws IOException {
    InputStream packed = PackedCorpora.class.getResourceAsStream(RESOURCE);
    if (packed == null) {
      throw new FileNotFoundException("this build has no cases in it; use the jar of mvn package");
    }
    try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(packed))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
  }
}

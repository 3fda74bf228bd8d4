package org.puffling.conformance.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.puffling.conformance.suite.Content;
import org.puffling.conformance.suite.ExpectedFile;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.ExtentFile;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.FileSource;
import org.puffling.io.RefusedInputException;
import org.puffling.io.Spool;

/** A file that an implementation has left, and the demands that a case can make of it. */
record JudgedFile(String name, Path path) {
  private static final int CHUNK_BYTES = 64 * 1024;
  private static final int SHOWN_BYTES = 8;

  static JudgedFile of(String name, Path path) throws Failure {
    if (!Files.isRegularFile(path)) {
      throw Failure.wrongOutput(name + " is missing");
    }
    return new JudgedFile(name, path);
  }

  void requireEqual(ExpectedFile expected) throws IOException, Failure {
    if (expected instanceof Content content) {
      long size = requireStart(content);
      require(Files.size(path) == size, "has " + Files.size(path) + " bytes, not " + size);
    } else if (expected instanceof ExpectedFile.Sha256 digest) {
      try (FileSource file = FileSource.open(path)) {
        require(
            file.size() == digest.size(), "has " + file.size() + " bytes, not " + digest.size());
        String hex = Digest.SHA_256.hexOf(file);
        require(hex.equals(digest.hex()), "has the SHA-256 " + hex + ", not " + digest.hex());
      }
    }
  }

  void requirePart(long offset, ExpectedFile.Sha256 digest) throws IOException, Failure {
    try (FileSource file = FileSource.open(path)) {
      require(digest.size() <= file.size() - offset, "has only " + file.size() + " bytes");
      String hex = Digest.SHA_256.hexOf(file.slice(offset, digest.size()));
      require(hex.equals(digest.hex()), "differs in the " + digest.size() + " bytes at " + offset);
    }
  }

  /** Returns the size of {@code start}. */
  long requireStart(Content start) throws IOException, Failure {
    try (FileSource file = FileSource.open(path);
        Spool spool = new Spool()) {
      ByteSource expected = spooled(start, spool);
      for (long chunk = 0; chunk < expected.size(); chunk += CHUNK_BYTES) {
        byte[] bytes = expected.bytes(chunk, CHUNK_BYTES);
        int index = Arrays.mismatch(bytes, file.bytes(chunk, bytes.length));
        if (index >= 0) {
          long offset = chunk + index;
          throw Failure.wrongOutput(
              "%s differs at byte %s: expected %s, got %s"
                  .formatted(name, offset, show(expected, offset), show(file, offset)));
        }
      }
      return expected.size();
    }
  }

  void requireAtMost(long bytes) throws IOException, Failure {
    require(Files.size(path) <= bytes, "has " + Files.size(path) + " bytes, more than " + bytes);
  }

  /** The file may split or join the wanted extents in any way. */
  void requireCover(Content wanted) throws IOException, Failure {
    List<BitExtent> found = deflates();
    try (Spool spool = new Spool()) {
      for (BitExtent extent : ExtentFile.readDeflates(spooled(wanted, spool))) {
        long uncoveredBit = extent.bitOffset();
        for (BitExtent cover : found) {
          if (cover.bitOffset() <= uncoveredBit) {
            uncoveredBit = Math.max(uncoveredBit, cover.bitEnd());
          }
        }
        require(uncoveredBit >= extent.bitEnd(), "has no extent that covers bit " + uncoveredBit);
      }
    }
  }

  private List<BitExtent> deflates() throws IOException, Failure {
    try (FileSource file = FileSource.open(path)) {
      return ExtentFile.readDeflates(file);
    } catch (RefusedInputException e) {
      throw Failure.wrongOutput(name + ": " + e.reason());
    }
  }

  void require(boolean holds, String complaint) throws Failure {
    if (!holds) {
      throw Failure.wrongOutput(name + " " + complaint);
    }
  }

  private ByteSource spooled(Content content, Spool spool) throws IOException {
    content.writeTo(spool);
    return spool.content("the expected " + name);
  }

  private static String show(ByteSource file, long offset) throws IOException {
    byte[] bytes = file.bytes(offset, SHOWN_BYTES);
    return bytes.length == 0 ? "the end of the file" : HexFormat.ofDelimiter(" ").formatHex(bytes);
  }
}

package org.puffling.tools.bench;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.puffling.container.Containers;
import org.puffling.container.DeflateStream;
import org.puffling.container.FileType;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.Puff;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.ByteSource;

/** A zip or gzip file in memory, in every form that {@link Kernels} starts from. */
record Sample(
    ByteSource file,
    List<BitExtent> deflates,
    ByteSource puffed,
    List<PuffExtent> extents,
    List<Entry> entries,
    byte[] content) {
  /** One deflate stream, and what it inflates to. */
  record Entry(byte[] deflated, byte[] content) {}

  static Sample read(Path path) throws IOException {
    ByteSource file = ByteSource.of(path.toString(), Files.readAllBytes(path));
    List<BitExtent> deflates = Containers.findExtents(file, FileType.AUTO);
    ByteArrayOutputStream puffed = new ByteArrayOutputStream();
    List<PuffExtent> extents = Puff.puff(file, deflates, puffed);
    List<Entry> entries = new ArrayList<>();
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (DeflateStream stream : Containers.findStreams(file, FileType.AUTO)) {
      byte[] deflated =
          file.bytes(stream.byteOffset(), Math.toIntExact(stream.byteEnd() - stream.byteOffset()));
      Entry entry = new Entry(deflated, inflate(deflated));
      entries.add(entry);
      content.writeBytes(entry.content);
    }
    return new Sample(
        file,
        deflates,
        ByteSource.of("puffed", puffed.toByteArray()),
        extents,
        entries,
        content.toByteArray());
  }

  private static byte[] inflate(byte[] deflated) throws IOException {
    Inflater inflater = new Inflater(true);
    try {
      return new InflaterInputStream(new ByteArrayInputStream(deflated), inflater).readAllBytes();
    } finally {
      inflater.end();
    }
  }
}

package org.puffling.puffin;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.puffling.bsdiff.Bsdiff;
import org.puffling.bsdiff.BsdiffFormat;
import org.puffling.bsdiff.Bspatch;
import org.puffling.bsdiff.Codec;
import org.puffling.container.Containers;
import org.puffling.container.FileType;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.Block;
import org.puffling.deflate.Puff;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;
import org.puffling.io.Parallel;
import org.puffling.io.Spool;
import org.puffling.puffin.proto.PatchHeader;
import org.puffling.puffin.proto.StreamInfo;

/**
 * Makes and applies PUF1 patches, which stay small when the files are gzip, zlib or zip files.
 *
 * <pre>{@code
 * Puffin.diff(source, FileType.AUTO, target, FileType.AUTO, Codec.BZIP2, patchOut);
 * ...
 * Puffin.apply(source, patch, targetOut);
 * }</pre>
 *
 * <p>Neither method closes its output.
 */
public final class Puffin {
  private static final int VERSION = 1;

  private Puffin() {}

  /**
   * Writes a patch that turns {@code source} into {@code target}, whatever they hold. It takes the
   * memory that {@link Bsdiff} needs for the puffed files.
   */
  public static void diff(
      ByteSource source,
      FileType sourceType,
      ByteSource target,
      FileType targetType,
      Codec codec,
      OutputStream out)
      throws IOException {
    List<List<Block>> blocks =
        Parallel.both(
            () -> Containers.findBlocks(source, sourceType),
            () -> Containers.findBlocks(target, targetType));
    ExtentChoice extents = ExtentChoice.of(source, blocks.get(0), target, blocks.get(1));
    diff(source, extents.source(), target, extents.target(), codec, out);
  }

  /** The same, with exactly these deflate extents. */
  @Internal
  public static void diff(
      ByteSource source,
      List<BitExtent> sourceDeflates,
      ByteSource target,
      List<BitExtent> targetDeflates,
      Codec codec,
      OutputStream out)
      throws IOException {
    try (Spool puffedSource = new Spool();
        Spool puffedTarget = new Spool();
        Spool body = new Spool()) {
      List<StreamInfo> infos =
          Parallel.both(
              () -> puff(source, sourceDeflates, puffedSource),
              () -> puff(target, targetDeflates, puffedTarget));
      PatchHeader header =
          PatchHeader.newBuilder()
              .setVersion(VERSION)
              .setSrc(infos.get(0))
              .setDst(infos.get(1))
              .build();
      Bsdiff.diff(
          puffedSource.content(source.name()),
          puffedTarget.content(target.name()),
          BsdiffFormat.BSDF2,
          codec,
          body);
      ByteSource bodyBytes = body.content("the patch");
      PatchFile.write(Seal.add(header, bodyBytes, source, target), bodyBytes, out);
    }
  }

  /** Whether {@code patch} begins as a PUF1 patch does. It may still be damaged. */
  public static boolean recognizes(ByteSource patch) throws IOException {
    return patch.has(0, PatchFile.MAGIC);
  }

  /**
   * Writes the target. Neither puffed file is ever whole: beside what {@link Bspatch} takes, this
   * needs the header and 20 MiB of buffers.
   *
   * @throws org.puffling.io.RefusedInputException for a damaged patch or the wrong source. With a
   *     patch from {@link #diff}, both are checked before anything is written, and the result at
   *     the end. Patches of the original have no checksums, so a wrong source of the right size may
   *     go unnoticed
   */
  public static void apply(ByteSource source, ByteSource patch, OutputStream out)
      throws IOException {
    new Patcher(source, PatchFile.read(patch, Fields.NONE)).apply(out);
  }

  /** Reports the fields of the header and the body, and checks them without the source. */
  @Internal
  public static void explain(ByteSource patch, Fields fields) throws IOException {
    PatchFile file = PatchFile.read(patch, fields);
    long bodyOffset = patch.size() - file.body().size();
    HeaderFields.explain(
        patch.slice(PatchFile.HEADER_OFFSET, bodyOffset - PatchFile.HEADER_OFFSET),
        fields.part(PatchFile.HEADER_OFFSET, "header"));
    file.requireBsdiffBody();
    if (Seal.isOn(file.header())) {
      Seal.checkPatch(file);
    }
    file.src(); // Both of these only check.
    file.openBody(ByteSource.of("no source", new byte[0]), file.dst());
    Bspatch.explain(file.body(), fields.part(bodyOffset, "body"));
  }

  private static StreamInfo puff(ByteSource file, List<BitExtent> deflates, Spool puffed)
      throws IOException {
    return StreamInfos.of(Puff.puff(file, deflates, puffed), puffed.size());
  }
}

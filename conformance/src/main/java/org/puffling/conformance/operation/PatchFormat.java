package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.function.Predicate;
import org.puffling.bsdiff.Bsdiff;
import org.puffling.bsdiff.BsdiffFormat;
import org.puffling.bsdiff.Bspatch;
import org.puffling.bsdiff.Codec;
import org.puffling.imgdiff.Imgdiff;
import org.puffling.imgdiff.Imgpatch;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.puffin.Puffin;
import org.puffling.vcdiff.Vcdiff;
import org.puffling.vcdiff.encode.VcdiffEncoder;

/** The patch formats. One entry here serves {@code diff}, {@code patch} and {@code inspect}. */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum PatchFormat {
  PUFFIN(
      codec -> true,
      (source, target, type, codec, out) ->
          Puffin.diff(source, type.of(source), target, type.of(target), codec, out),
      new PatchReader("PUF1 patch", Puffin::recognizes, Puffin::apply, Puffin::explain)),
  BSDIFF40(BsdiffFormat.BSDIFF40),
  BSDF2(BsdiffFormat.BSDF2),
  BSDIFF43(BsdiffFormat.BSDIFF43),
  IMGDIFF(
      codec -> true,
      (source, target, type, codec, out) -> Imgdiff.diff(source, target, codec, out),
      new PatchReader("IMGDIFF2 patch", Imgpatch::recognizes, Imgpatch::apply, Imgpatch::explain)),
  VCDIFF(
      codec -> codec == Codec.BZIP2, // The default. VCDIFF has no use for any.
      (source, target, type, codec, out) -> VcdiffEncoder.diff(source, target, out),
      new PatchReader("VCDIFF patch", Vcdiff::recognizes, Vcdiff::apply, Vcdiff::explain));

  @FunctionalInterface
  interface Differ {
    void diff(ByteSource source, ByteSource target, TypeOption type, Codec codec, OutputStream out)
        throws IOException;
  }

  final Predicate<Codec> codecs;
  final Differ differ;
  private final PatchReader reader;

  PatchFormat(Predicate<Codec> codecs, Differ differ, PatchReader reader) {
    this.codecs = codecs;
    this.differ = differ;
    this.reader = reader;
  }

  PatchFormat(BsdiffFormat format) {
    this(
        format::allows,
        (source, target, type, codec, out) -> Bsdiff.diff(source, target, format, codec, out),
        new PatchReader("bsdiff patch", Bspatch::recognizes, Bspatch::apply, Bspatch::explain));
  }

  /** The reader for {@code file}, if its content shows it to be a patch. */
  public static Optional<PatchReader> readerOf(ByteSource file) throws IOException {
    for (PatchFormat format : values()) {
      if (format.reader.recognizer().recognizes(file)) {
        return Optional.of(format.reader);
      }
    }
    return Optional.empty();
  }
}

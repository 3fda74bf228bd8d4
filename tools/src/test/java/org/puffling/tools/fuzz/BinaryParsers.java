package org.puffling.tools.fuzz;

import static org.puffling.tools.fuzz.Trial.attempt;
import static org.puffling.tools.fuzz.Trial.requireSame;
import static org.puffling.tools.fuzz.Trial.sink;
import static org.puffling.tools.fuzz.Trial.textSink;
import static org.puffling.tools.fuzz.Trial.written;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.puffling.bsdiff.Bspatch;
import org.puffling.conformance.explain.Explanation;
import org.puffling.conformance.explain.JsonListing;
import org.puffling.conformance.explain.TextListing;
import org.puffling.conformance.signature.Keys;
import org.puffling.conformance.signature.Verifier;
import org.puffling.container.Containers;
import org.puffling.container.FileType;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.ExtentFile;
import org.puffling.deflate.Puff;
import org.puffling.deflate.PuffExtent;
import org.puffling.imgdiff.Imgpatch;
import org.puffling.io.ByteSource;
import org.puffling.ota.SignedZip;
import org.puffling.ota.ZipAdjust;
import org.puffling.puffin.Puffin;
import org.puffling.reloc.RelocationList;
import org.puffling.reloc.StreamFormat;
import org.puffling.reloc.pack.PackFormat;
import org.puffling.reloc.pack.RelocationPacker;
import org.puffling.vcdiff.Vcdiff;

/** Feeds a trial to the parsers of binary files. */
final class BinaryParsers {
  private BinaryParsers() {}

  static void puff(Trial trial) throws IOException {
    ByteSource file = trial.file();
    if (trial.seed().command().contains("--use")) {
      attempt(() -> puffAndHuff(file, ExtentFile.readDeflates(trial.file("given"))));
    }
    puffAndHuff(file, Containers.findExtents(file, type(trial)));
  }

  private static void puffAndHuff(ByteSource file, List<BitExtent> deflates) throws IOException {
    List<PuffExtent> extents = new ArrayList<>();
    ByteSource puffed = written(out -> extents.addAll(Puff.puff(file, deflates, out)));
    requireSame(file, out -> Puff.huff(puffed, extents, out));
  }

  private static FileType type(Trial trial) {
    String usual = trial.seed().command().contains("--use") ? "deflate" : "auto";
    return FileType.valueOf(trial.seed().option("--type", usual).toUpperCase(Locale.ROOT));
  }

  static void huff(Trial trial) throws IOException {
    ByteSource puffed = trial.file("puff");
    List<PuffExtent> extents = ExtentFile.read(trial.file("extents"));
    attempt(() -> TextListing.write(Explanation.ofPuffed(puffed, extents), textSink()));
    Puff.huff(puffed, extents, sink());
  }

  static void bsdiff(Trial trial) throws IOException {
    Bspatch.apply(trial.file("old"), trial.file("patch"), sink());
  }

  static void puffin(Trial trial) throws IOException {
    Puffin.apply(trial.file("old"), trial.file("patch"), sink());
  }

  static void imgdiff(Trial trial) throws IOException {
    Imgpatch.apply(trial.file("old"), trial.file("patch"), trial.file("bonus"), sink());
  }

  static void vcdiff(Trial trial) throws IOException {
    Vcdiff.apply(trial.file("old"), trial.file("patch"), sink());
  }

  static void relocations(Trial trial) throws IOException {
    String format = trial.seed().option("--format", "").toUpperCase(Locale.ROOT).replace('-', '_');
    RelocationList.write(StreamFormat.valueOf(format).decode(trial.file()), sink());
  }

  static void elf(Trial trial) throws IOException {
    ByteSource library = trial.file();
    attempt(() -> RelocationList.write(RelocationPacker.list(library), sink()));
    switch (trial.seed().command().get(1)) {
      case "pack" -> {
        String name = trial.seed().option("--format", "").toUpperCase(Locale.ROOT);
        PackFormat format =
            name.isEmpty() ? RelocationPacker.defaultFormat(library) : PackFormat.valueOf(name);
        ByteSource packed =
            trial.seed().command().contains("--pad")
                ? RelocationPacker.packPadded(library, format)
                : RelocationPacker.pack(library, format);
        RelocationPacker.maxPageBytes(packed);
        attempt(() -> RelocationPacker.unpack(written(packed::copyTo)).copyTo(sink()));
      }
      default -> RelocationPacker.unpack(library).copyTo(sink());
    }
  }

  static void zip(Trial trial) throws IOException {
    boolean decompress = trial.seed().command().contains("--decompress");
    ByteSource adjusted = written(out -> ZipAdjust.adjust(trial.file(), decompress, out));
    requireSame(adjusted, out -> ZipAdjust.adjust(adjusted, decompress, out));
  }

  static void signature(Trial trial) throws IOException {
    Path altered = trial.writeInputs();
    ByteSource zip = trial.file("zip");
    if (trial.seed().name().equals("zip")) {
      attempt(() -> SignedZip.toBeSigned(zip).copyTo(sink()));
    } else {
      attempt(() -> Keys.readPrivateKey(altered));
    }
    new Verifier(Keys.readCertificates(trial.scratch().resolve("cert"))).verify(zip);
  }

  static void inspect(Trial trial) throws IOException {
    Explanation explanation = Explanation.of(trial.file(), type(trial));
    if (trial.bytes().length % 2 == 0) {
      TextListing.write(explanation, textSink());
    } else {
      JsonListing.write(explanation, textSink());
    }
  }
}

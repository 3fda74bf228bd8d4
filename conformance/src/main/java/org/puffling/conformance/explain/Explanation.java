package org.puffling.conformance.explain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.delta.DeltaRows;
import org.puffling.conformance.operation.PatchFormat;
import org.puffling.conformance.operation.PatchReader;
import org.puffling.conformance.operation.PatchReader.Explainer;
import org.puffling.container.Containers;
import org.puffling.container.DeflateStream;
import org.puffling.container.FileType;
import org.puffling.deflate.Puff;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Mishap;
import org.puffling.io.RefusedInputException;
import org.puffling.io.TextLine;
import org.puffling.ota.SignedZip;
import org.puffling.reloc.StreamFormat;
import org.puffling.reloc.elf.ElfFile;

/**
 * A file of a known kind. Its fields are read on demand, since they may be millions.
 *
 * @param kind such as "PUF1 patch"
 */
@Internal
public record Explanation(ByteSource file, String kind, Explainer explainer) {
  /** Takes one field after another. */
  @FunctionalInterface
  interface Visitor {
    void visit(Field field) throws IOException;
  }

  /** Tells the kind by the content, unless {@code type} names one. */
  public static Explanation of(ByteSource file, FileType type) throws IOException {
    if (type == FileType.AUTO) {
      Optional<PatchReader> patch = PatchFormat.readerOf(file);
      if (patch.isPresent()) {
        return new Explanation(file, patch.get().kind(), patch.get().explainer());
      }
      Optional<StreamFormat> relocations = StreamFormat.byMagic(file);
      if (relocations.isPresent()) {
        String kind = relocations.get().name().replace("_64", "") + " relocation stream";
        return new Explanation(file, kind, relocations.get()::explain);
      }
      if (file.has(0, ElfFile.MAGIC)) {
        return new Explanation(file, "ELF file", LibraryRows::explain);
      }
      if (DeltaRows.recognizes(file)) {
        return new Explanation(file, "OpenDelta .delta file", DeltaRows::explain);
      }
      Optional<Explanation> table = Tables.explanationOf(file);
      if (table.isPresent()) {
        return table.get();
      }
      Optional<Explanation> block = BlockFiles.explanationOf(file);
      if (block.isPresent()) {
        return block.get();
      }
    }
    List<DeflateStream> streams = Containers.findStreams(file, type);
    boolean signed = SignedZip.recognizes(file);
    String kind = streams.isEmpty() ? plainKindOf(file) : kindOf(streams.get(0));
    return new Explanation(
        file,
        signed ? "signed zip file" : kind,
        (source, fields) -> {
          Containers.explain(source, type, fields);
          if (signed) {
            SignedZip.explain(source, fields);
          }
          requireUndamaged(streams);
        });
  }

  /** A puffed file has no mark of its own, and cannot be read without its extents. */
  public static Explanation ofPuffed(ByteSource file, List<PuffExtent> extents) {
    return new Explanation(
        file, "puffed file", (source, fields) -> Puff.explain(source, extents, fields));
  }

  /** The file that {@code puffed} huffs to. */
  public static Explanation ofHuffed(ByteSource file, ByteSource puffed, List<PuffExtent> extents) {
    return new Explanation(
        file, "huffed file", (source, fields) -> Puff.explainHuffed(puffed, extents, fields));
  }

  /** The innermost fields that hold a byte, in words. Fields of a few bits may share one. */
  public Optional<String> fieldAt(long offset) throws IOException {
    List<Field> found = new ArrayList<>();
    try {
      forEach(
          field -> {
            if (field.offset() <= offset && offset < field.offset() + field.length()) {
              found.add(field);
            }
          });
    } catch (RefusedInputException damage) {
      // The fields before the damage are still worth naming.
    }
    return found.stream()
        .filter(outer -> found.stream().noneMatch(outer::surrounds))
        .map(
            field ->
                TextLine.quote(field.name() + (field.text().isEmpty() ? "" : " = " + field.text())))
        .reduce((first, second) -> first + " or " + second);
  }

  /** Visits the fields. In a damaged file, a refusal follows those that could be read. */
  void forEach(Visitor visitor) throws IOException {
    explainer.explain(
        file,
        (offset, length, name, value) -> {
          try {
            visitor.visit(new Field(offset, length, name, value));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static String plainKindOf(ByteSource file) throws IOException {
    return Mishap.of(file).map(what -> what.replaceFirst("^a ", "")).orElse("plain bytes");
  }

  private static String kindOf(DeflateStream first) {
    String container = Text.word(first.container());
    return first.headerByteOffset() == 0 ? container + " file" : "file with " + container + " data";
  }

  /** The operations pass over a damaged stream, but whoever asks about the file wants to know. */
  private static void requireUndamaged(List<DeflateStream> streams) throws InvalidInputException {
    for (DeflateStream stream : streams) {
      if (stream.trouble() instanceof InvalidInputException damage) {
        throw damage;
      }
    }
  }
}

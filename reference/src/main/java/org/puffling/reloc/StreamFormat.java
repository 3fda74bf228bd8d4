package org.puffling.reloc;

import static org.puffling.reloc.StreamRule.RELOC_END;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;
import org.puffling.io.Place;
import org.puffling.io.RefusedInputException;

/**
 * The ways to pack a list of relocations into bytes, each a pair of pure functions.
 *
 * <pre>{@code
 * byte[] stream = StreamFormat.RELR_64.encode(relocations);
 * List<Relocation> again = StreamFormat.RELR_64.decode(ByteSource.of("relr", stream));
 * }</pre>
 *
 * <p>A list comes back in its order, except from APS2, which sorts it into groups. Lists are held
 * in memory, up to the limit in spec/limits.md. A decoded one cannot be changed.
 */
public enum StreamFormat {
  /** Relative relocations of ARM, at least two and by rising offset. */
  APR1,
  /** Relative relocations of a 64-bit machine, with addends. */
  APA1,
  /** Any relocations of ARM. */
  APS2_32,
  /** Any relocations of a 64-bit machine, with addends. */
  APS2_64,
  /** Relative relocations of ARM at even offsets. */
  RELR_32,
  /** Relative relocations of a 64-bit machine at even offsets, without addends. */
  RELR_64;

  /** The stream for {@code list}. A list that this format cannot hold is refused. */
  public byte[] encode(List<Relocation> list) throws RefusedInputException {
    return encode(list, index -> new Place("relocations", "entry " + index));
  }

  /** The same, where {@code places} names each entry by its index for a refusal. */
  @Internal
  public byte[] encode(List<Relocation> list, IntFunction<Place> places)
      throws RefusedInputException {
    // RELOC-KIND: the list tells which of the 64-bit machines it is for.
    boolean aarch64 =
        list.stream().anyMatch(entry -> entry.type() == TableKind.AARCH64.relativeType());
    boolean x86 =
        !aarch64
            && list.stream().anyMatch(entry -> entry.type() == TableKind.X86_64.relativeType());
    return encode(list, x86 && wordBytes() == 8 ? TableKind.X86_64 : usualKind(), places);
  }

  /** The same for a known machine, whose words have the size of this format's. */
  @Internal
  public byte[] encode(List<Relocation> list, TableKind kind, IntFunction<Place> places)
      throws RefusedInputException {
    new Fit(this, isRelr() ? kind.withoutAddends() : kind, places).require(list);
    return switch (this) {
      case APR1 -> Apr1.encode(list);
      case APA1 -> Apa1.encode(list);
      case APS2_32, APS2_64 -> Aps2.encode(list, kind);
      case RELR_32, RELR_64 -> Relr.encode(list, wordBytes());
    };
  }

  /** The relocations in {@code stream}. Where it stores no types, they are ARM's or AArch64's. */
  public List<Relocation> decode(ByteSource stream) throws IOException {
    return decode(stream, usualKind());
  }

  /** The same for a known machine, whose words have the size of this format's. */
  @Internal
  public List<Relocation> decode(ByteSource stream, TableKind kind) throws IOException {
    // The first pass keeps nothing, so that damage shows before a long stream has filled the heap.
    read(new ByteReader(stream, RELOC_END), kind, (first, run) -> {});
    RunList list = new RunList(kind);
    read(new ByteReader(stream, RELOC_END), kind, list::append);
    return list;
  }

  /** Reports the fields of {@code stream}. */
  @Internal
  public void explain(ByteSource stream, Fields fields) throws IOException {
    ByteReader in = new ByteReader(stream, RELOC_END).explainTo(fields);
    int count = read(in, usualKind(), (first, run) -> {});
    long end = in.position();
    if (end < stream.size()) {
      fields.add(end, stream.size() - end, "padding", "");
    }
    fields.add(stream.size(), 0, "relocations", count);
  }

  /** The format that {@code stream}'s magic names. Every APS2 stream can be read as 64-bit. */
  @Internal
  public static Optional<StreamFormat> byMagic(ByteSource stream) throws IOException {
    if (stream.has(0, Apr1.MAGIC)) {
      return Optional.of(APR1);
    }
    if (stream.has(0, Apa1.MAGIC)) {
      return Optional.of(APA1);
    }
    return stream.has(0, Aps2.MAGIC) ? Optional.of(APS2_64) : Optional.empty();
  }

  /** The size of an address: 4 or 8. */
  @Internal
  public int wordBytes() {
    return usualKind().wordBytes();
  }

  /** The name on the command line, such as "relr-64". */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isRelr() {
    return this == RELR_32 || this == RELR_64;
  }

  private TableKind usualKind() {
    return switch (this) {
      case APR1, APS2_32, RELR_32 -> TableKind.ARM;
      case APA1, APS2_64, RELR_64 -> TableKind.AARCH64;
    };
  }

  /** Returns the count of relocations. */
  private int read(ByteReader in, TableKind kind, BiConsumer<Relocation, Run> receiver)
      throws IOException {
    Decoded list = new Decoded(in, receiver);
    switch (this) {
      case APR1 -> Apr1.decode(in, kind, list);
      case APA1 -> Apa1.decode(in, kind, list);
      case APS2_32, APS2_64 -> Aps2.decode(in, kind, list);
      case RELR_32, RELR_64 -> Relr.decode(in, kind, list);
    }
    return list.size();
  }
}

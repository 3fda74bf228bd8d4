package org.puffling.reloc.pack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.StreamFormat;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.RelocationTable;
import org.puffling.reloc.elf.StreamPacker;

/**
 * Makes a linked library smaller by packing its relocations.
 *
 * <pre>{@code
 * try (FileSource library = FileSource.open(Path.of("libfoo.so"))) {
 *   RelocationPacker.pack(library, PackFormat.APA1).copyTo(out);
 * }
 * }</pre>
 *
 * <p>A result is a view that reads from the library, which has to stay open. Only the headers and
 * the relocations are held in memory. Any refusal comes before the result is returned.
 */
public final class RelocationPacker {
  private RelocationPacker() {}

  /** The format for the library's machine, when the user names none. */
  public static PackFormat defaultFormat(ByteSource library) throws IOException {
    return switch (ElfFile.read(library).machine) {
      case ARM -> PackFormat.APR1;
      case AARCH64, X86_64 -> PackFormat.APA1;
    };
  }

  /** The library, packed. No address in it changes. */
  public static ByteSource pack(ByteSource library, PackFormat format) throws IOException {
    ElfFile elf = ElfFile.read(library);
    return switch (format) {
      case APR1 -> StreamPacker.pack(elf, StreamFormat.APR1, /* pad= */ false);
      case APA1 -> StreamPacker.pack(elf, StreamFormat.APA1, /* pad= */ false);
    };
  }

  /**
   * The library, packed with APR1 or APA1 but with its table padded to the old size. Nothing that
   * is loaded moves, and so the file grows.
   *
   * @throws IllegalArgumentException for any other format
   */
  public static ByteSource packPadded(ByteSource library, PackFormat format) throws IOException {
    if (format != PackFormat.APR1 && format != PackFormat.APA1) {
      throw new IllegalArgumentException(format + " has no padding mode");
    }
    StreamFormat stream = format == PackFormat.APR1 ? StreamFormat.APR1 : StreamFormat.APA1;
    return StreamPacker.pack(ElfFile.read(library), stream, /* pad= */ true);
  }

  /** The library with its relocations in a plain table again. */
  public static ByteSource unpack(ByteSource library) throws IOException {
    return StreamPacker.unpack(ElfFile.read(library));
  }

  /** Every dynamic relocation but the PLT's and those of type 0, however stored (ELF-LIST). */
  public static List<Relocation> list(ByteSource library) throws IOException {
    List<Relocation> relocations = new ArrayList<>();
    for (RelocationTable table : RelocationTable.of(ElfFile.read(library))) {
      table.read().stream().filter(entry -> entry.type() != 0).forEach(relocations::add);
    }
    return relocations;
  }
}

package org.puffling.reloc.pack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.reloc.Relocation;
import org.puffling.reloc.StreamFormat;
import org.puffling.reloc.convert.Expander;
import org.puffling.reloc.convert.Shrinker;
import org.puffling.reloc.elf.Dynamic;
import org.puffling.reloc.elf.ElfFile;
import org.puffling.reloc.elf.RelocationTable;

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
      case AARCH64 -> PackFormat.APA1;
      case X86_64 -> PackFormat.RELR;
    };
  }

  /** The library, packed. Its code and data keep their addresses. */
  public static ByteSource pack(ByteSource library, PackFormat format) throws IOException {
    return pack(ElfFile.read(library), format, /* pad= */ false);
  }

  /** The library, packed but with its table padded to the old size, so that no segment moves. */
  public static ByteSource packPadded(ByteSource library, PackFormat format) throws IOException {
    return pack(ElfFile.read(library), format, /* pad= */ true);
  }

  /** The library with its relocations in a plain table again. */
  public static ByteSource unpack(ByteSource library) throws IOException {
    ElfFile elf = ElfFile.read(library);
    boolean isConverted =
        !elf.dynamic.has(Dynamic.STREAM_OFFSET)
            && RelocationTable.of(elf).stream().anyMatch(table -> !table.storage().isPlain());
    return isConverted ? new Expander(elf).unpack(list(library)) : StreamPacker.unpack(elf);
  }

  /** The largest page size, in bytes, of a system that can load the library. */
  @Internal
  public static long maxPageBytes(ByteSource library) throws IOException {
    return ElfFile.read(library).pageBytes();
  }

  /** Every dynamic relocation but the PLT's and those of type 0, however stored (ELF-LIST). */
  public static List<Relocation> list(ByteSource library) throws IOException {
    List<Relocation> relocations = new ArrayList<>();
    for (RelocationTable table : RelocationTable.of(ElfFile.read(library))) {
      table.read().stream().filter(entry -> entry.type() != 0).forEach(relocations::add);
    }
    return relocations;
  }

  private static ByteSource pack(ElfFile elf, PackFormat format, boolean pad) throws IOException {
    return switch (format) {
      case APR1 -> StreamPacker.pack(elf, StreamFormat.APR1, pad);
      case APA1 -> StreamPacker.pack(elf, StreamFormat.APA1, pad);
      case APS2 -> new Shrinker(elf, pad).toAps2();
      case RELR -> new Shrinker(elf, pad).toRelr();
    };
  }
}

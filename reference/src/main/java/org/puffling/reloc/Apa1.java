package org.puffling.reloc;

import static org.puffling.reloc.StreamRule.APA1_PAIRS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.puffling.io.ByteReader;

/** APA1: the changes of offset and addend from one relocation to the next. */
final class Apa1 {
  static final String MAGIC = "APA1";

  private Apa1() {}

  static byte[] encode(List<Relocation> list) {
    ByteArrayOutputStream out = Streams.begin(MAGIC);
    Leb128.SIGNED.write(out, list.size()); // Signed, although it cannot be negative.
    Delta offset = new Delta();
    Delta addend = new Delta();
    for (Relocation entry : list) {
      Leb128.SIGNED.write(out, offset.changeTo(entry.offset()));
      Leb128.SIGNED.write(out, addend.changeTo(entry.addend().orElseThrow()));
    }
    return Streams.padded(out);
  }

  static void decode(ByteReader in, TableKind kind, Decoded list) throws IOException {
    Streams.readMagic(in, MAGIC);
    long count = Leb128.SIGNED.read(in, "relocation count");
    in.require(count >= 0, APA1_PAIRS, "the relocation count is %d", count);
    Delta offset = new Delta();
    Delta addend = new Delta();

    while (list.size() < count) {
      long offsetChange = Leb128.SIGNED.read(in, "offset change");
      long addendChange = Leb128.SIGNED.read(in, "addend change");
      list.add(kind.relative(offset.add(offsetChange), OptionalLong.of(addend.add(addendChange))));
    }
  }
}

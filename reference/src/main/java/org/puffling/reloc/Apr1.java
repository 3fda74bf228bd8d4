package org.puffling.reloc;

import static org.puffling.reloc.StreamRule.APR1_RUNS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.puffling.io.ByteReader;

/** APR1: rising offsets as runs of equal steps. */
final class Apr1 {
  static final String MAGIC = "APR1";

  private Apr1() {}

  static byte[] encode(List<Relocation> list) {
    List<Run> runs = Run.between(list);
    ByteArrayOutputStream out = Streams.begin(MAGIC);
    Leb128.UNSIGNED.write(out, runs.size());
    Leb128.UNSIGNED.write(out, list.get(0).offset());
    for (Run run : runs) {
      Leb128.UNSIGNED.write(out, run.count());
      Leb128.UNSIGNED.write(out, run.step());
    }
    return Streams.padded(out);
  }

  static void decode(ByteReader in, TableKind kind, Decoded list) throws IOException {
    Streams.readMagic(in, MAGIC);
    long runs = Leb128.UNSIGNED.read(in, "run count");
    Delta offset = new Delta();

    // Unlike the starting offset of APS2, this one is a relocation.
    list.add(
        kind.relative(offset.add(Leb128.UNSIGNED.read(in, "first offset")), OptionalLong.empty()));
    for (long left = runs; left != 0; left--) {
      long count = Leb128.UNSIGNED.read(in, "count");
      in.require(count != 0, APR1_RUNS, "the count of a run is 0");
      long step = Leb128.UNSIGNED.read(in, "step");
      in.require(
          kind.wrap(step) != 0,
          APR1_RUNS,
          "a step of %s does not move the offset",
          Long.toUnsignedString(step));
      list.addRun(kind.relative(offset.add(step), OptionalLong.empty()), count, step);
      offset.add((count - 1) * step);
    }
  }
}

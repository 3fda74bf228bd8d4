package org.puffling.reloc;

import static org.puffling.reloc.StreamRule.APS2_ADDEND;
import static org.puffling.reloc.StreamRule.APS2_GROUPS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.puffling.io.ByteReader;

/** APS2: relocations of any type, in groups that store once what their members share. */
final class Aps2 {
  static final String MAGIC = "APS2";

  private final TableKind kind;
  private final Delta offset = new Delta();
  private final Delta addend = new Delta();

  private Aps2(TableKind kind) {
    this.kind = kind;
  }

  static byte[] encode(List<Relocation> list, TableKind kind) {
    ByteArrayOutputStream out = Streams.begin(MAGIC);
    Leb128.SIGNED.write(out, list.size());
    Leb128.SIGNED.write(out, 0); // The starting offset.
    Aps2 state = new Aps2(kind);
    for (Aps2Group group : Aps2Group.of(list, kind)) {
      state.writeGroup(out, group);
    }
    return out.toByteArray();
  }

  static void decode(ByteReader in, TableKind kind, Decoded list) throws IOException {
    Streams.readMagic(in, MAGIC);
    long total = Leb128.SIGNED.read(in, "relocation count");
    in.require(total >= 0, APS2_GROUPS, "the relocation count is %d", total);
    Aps2 state = new Aps2(kind);
    state.offset.add(Leb128.SIGNED.read(in, "starting offset"));

    while (list.size() < total) {
      long size = Leb128.SIGNED.read(in, "group size");
      long left = total - list.size();
      in.require(
          size >= 0 && size <= left,
          APS2_GROUPS,
          "the group size is %d, with %d left of the count",
          size,
          left);
      state.readGroup(in, size, list);
    }
  }

  /** No group of APS2-ENCODE shares an addend. */
  private void writeGroup(ByteArrayOutputStream out, Aps2Group group) {
    boolean sharedStep = has(group.flags(), Aps2Group.SHARED_STEP);
    boolean sharedInfo = has(group.flags(), Aps2Group.SHARED_INFO);
    Leb128.SIGNED.write(out, group.members().size());
    Leb128.SIGNED.write(out, group.flags());
    Relocation first = group.members().get(0);
    if (sharedStep) {
      Leb128.SIGNED.write(out, offset.changeTo(first.offset()));
    }
    if (sharedInfo) {
      Leb128.SIGNED.write(out, first.info(kind.wordBytes()));
    }
    for (Relocation member : group.members()) {
      long step = offset.changeTo(member.offset());
      long addendChange = addend.changeTo(member.addend().orElse(0));
      if (!sharedStep) {
        Leb128.SIGNED.write(out, step);
      }
      if (!sharedInfo) {
        Leb128.SIGNED.write(out, member.info(kind.wordBytes()));
      }
      if (has(group.flags(), Aps2Group.HAS_ADDEND)) {
        Leb128.SIGNED.write(out, addendChange);
      }
    }
  }

  private void readGroup(ByteReader in, long size, Decoded list) throws IOException {
    long flags = Leb128.SIGNED.read(in, "group flags");
    boolean sharedStep = has(flags, Aps2Group.SHARED_STEP);
    boolean sharedInfo = has(flags, Aps2Group.SHARED_INFO);
    boolean hasAddend = has(flags, Aps2Group.HAS_ADDEND);
    boolean ownAddends = hasAddend && !has(flags, Aps2Group.SHARED_ADDEND);
    in.require(
        kind.addends() || !hasAddend,
        APS2_ADDEND,
        "the flags %d give addends to a REL table",
        flags);

    long groupStep = sharedStep ? Leb128.SIGNED.read(in, "shared step") : 0;
    long groupInfo = sharedInfo ? Leb128.SIGNED.read(in, "shared info") : 0;
    if (!hasAddend) {
      addend.changeTo(0); // For the groups that follow, too.
    } else if (!ownAddends) {
      addend.add(Leb128.SIGNED.read(in, "shared addend change")); // Once, unlike a shared step.
    }
    if (sharedStep && sharedInfo && !ownAddends) { // These members take no bytes.
      list.addRun(next(groupStep, groupInfo, 0), size, groupStep);
      offset.add((size - 1) * groupStep);
      return;
    }
    for (long i = 0; i < size; i++) {
      long step = sharedStep ? groupStep : Leb128.SIGNED.read(in, "step");
      long info = sharedInfo ? groupInfo : Leb128.SIGNED.read(in, "info");
      list.add(next(step, info, ownAddends ? Leb128.SIGNED.read(in, "addend change") : 0));
    }
  }

  private Relocation next(long step, long info, long addendChange) {
    return Relocation.ofInfo(
        kind.wrap(offset.add(step)),
        info,
        kind.wordBytes(),
        kind.addends() ? OptionalLong.of(addend.add(addendChange)) : OptionalLong.empty());
  }

  private static boolean has(long flags, int flag) {
    return (flags & flag) != 0;
  }
}

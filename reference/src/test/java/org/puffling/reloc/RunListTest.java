package org.puffling.reloc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RunListTest {
  @Property(seed = "1", tries = 300)
  void equalsTheListOfAllMembers(@ForAll boolean wide, @ForAll long seed) {
    Random random = new Random(seed);
    RunList runs = new RunList(wide ? TableKind.AARCH64 : TableKind.ARM);
    List<Relocation> members = new ArrayList<>();
    long mask = wide ? -1L : 0xFFFF_FFFFL;
    for (int symbol = random.nextInt(12); symbol > 0; symbol--) {
      long offset = random.nextLong() & mask;
      Run run = new Run(random.nextInt(5), random.nextLong() >> random.nextInt(64));
      OptionalLong addend = wide ? OptionalLong.of(random.nextLong()) : OptionalLong.empty();
      runs.append(new Relocation(offset, 2, symbol, addend), run);
      for (int i = 0; i < run.count(); i++, offset += run.step()) {
        members.add(new Relocation(offset & mask, 2, symbol, addend));
      }
    }
    assertEquals(members, runs);
    assertThrows(IndexOutOfBoundsException.class, () -> runs.get(members.size()));
  }

  @Test
  void holdsARunThatNoHeapCouldHoldSpelledOut() {
    RunList runs = new RunList(TableKind.AARCH64);
    runs.append(new Relocation(0, 1027, 0, OptionalLong.empty()), new Run(2_000_000_001, 8));
    assertEquals(16_000_000_000L, runs.get(2_000_000_000).offset());
  }
}

package org.puffling.conformance.generate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.puffling.conformance.run.Implementation;
import org.puffling.conformance.run.Runner;

class BlockUpdateTest {
  @Property(tries = 150, seed = "1")
  void anyPairOfImagesEndsAsTheTargetWithinAnyCache(@ForAll long seed) throws IOException {
    Draft draft = RandomImages.diff(Choices.random(seed));

    assertEquals(
        "", new Runner(Implementation.REFERENCE).run(draft.named("block/t/t", "")).detail());
  }
}

package org.puffling.conformance.generate;

import java.util.List;
import java.util.function.Function;

/**
 * One kind of random case.
 *
 * @param topic {@code CHAPTER/TOPIC}, with which the IDs of its cases begin
 * @param generator spells an input and what must come of it, without asking the reference
 */
record Kind(String topic, Function<Choices, Draft> generator) {
  /** A chapter joins with an entry here. */
  static final List<Kind> ALL =
      List.of(
          new Kind("deflate/random-puff", DeflateCases::puff),
          new Kind("deflate/random-huff", DeflateCases::huff),
          new Kind("deflate/random-fault", DeflateCases::fault),
          new Kind("container/random-search", RandomContainer::search),
          new Kind("bsdiff/random-patch", BsdiffCases::patch),
          new Kind("bsdiff/random-fault", BsdiffCases::fault),
          new Kind("bsdiff/random-diff", BsdiffCases::diff),
          new Kind("imgdiff/random-patch", ImgdiffCases::patch),
          new Kind("imgdiff/random-diff", ImgdiffCases::diff),
          new Kind("vcdiff/random-patch", VcdiffCases::patch),
          new Kind("block/random-order", OrderCases::rings),
          new Kind("reloc/random-list", RelocCases::list),
          new Kind("reloc/random-groups", RelocCases::groups),
          new Kind("puffin/random-patch", PuffinCases::patch),
          new Kind("puffin/random-fault", PuffinCases::fault),
          new Kind("block/random-diff", RandomImages::diff),
          new Kind("puffin/random-diff", PuffinCases::diff));
}

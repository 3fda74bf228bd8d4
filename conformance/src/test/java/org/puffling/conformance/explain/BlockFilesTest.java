package org.puffling.conformance.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.puffling.block.TransferList;
import org.puffling.container.FileType;
import org.puffling.io.ByteSource;

class BlockFilesTest {
  /** Two pairs of blocks change places. */
  private static final String SWAP =
      "2\n4\n1\n2\nstash 0 2,1,3\nmove 2,1,3 2 2,5,7\nmove 2,5,7 2 - 0:2,0,2\n";

  @Test
  void explainsEachKindOfText() throws IOException {
    assertExplains(SWAP, "transfer list", "8 command 0 = stash 0 2,1,3", "0 move: blocks = 4");
    assertExplains("/a 1-3 9\n/b 3-4\n", "block map", "9 file 1 = /b 3-4", "0 blocks = 5");
    assertExplains("a\t-\t2,0,4\nb\t2,0,3\t2,4,5\n", "ordering problem", "0 blocks read = 3");
    assertExplains("total 1,234 blocks\n", "plain bytes");
  }

  @Test
  void theGraphFollowsBlocksThroughAStash() throws IOException {
    Dependencies graph = new Dependencies(TransferList.read(source(SWAP)).commands(), 3);
    assertEquals(2, graph.inOrder[1][2]);
    assertEquals(2, graph.reversed[2][1]);
    assertEquals(0, graph.inOrder[2][1]);
  }

  @Test
  void thePicturesOfALongListStaySmall() throws IOException {
    StringBuilder text = new StringBuilder("1\n10000\n");
    for (int target = 0; target < 10_000; target++) {
      int from = target * 7919 % 10_000;
      text.append("move 2," + from + "," + (from + 1) + " 2," + target + "," + (target + 1) + "\n");
    }
    TransferList list = TransferList.read(source(text.toString()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StashPicture.write(list, out);
    GraphPicture.write(list, out);
    assertTrue(out.size() < 600_000 && out.toString(UTF_8).endsWith("</svg>\n"));
  }

  private static void assertExplains(String text, String kind, String... rows) throws IOException {
    Explanation explanation = Explanation.of(source(text), FileType.AUTO);
    List<String> found = new ArrayList<>();
    explanation.forEach(
        field -> found.add(field.offset() + " " + field.name() + " = " + field.text()));
    assertEquals(kind, explanation.kind());
    assertTrue(found.containsAll(List.of(rows)), found::toString);
  }

  private static ByteSource source(String text) {
    return ByteSource.of("file", text.getBytes(UTF_8));
  }
}

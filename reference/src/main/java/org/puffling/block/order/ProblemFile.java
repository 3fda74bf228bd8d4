package org.puffling.block.order;

import static org.puffling.block.order.OrderRule.ORDER_PROBLEM;
import static org.puffling.block.order.OrderRule.ORDER_TARGETS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;
import org.puffling.block.RangeSetText;
import org.puffling.block.order.Writers.Write;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;
import org.puffling.io.TextTable;
import org.puffling.io.UnsupportedInputException;

/** Reads an ordering problem: a name, a source and a target on each line. */
@Internal
public final class ProblemFile {
  /** A short file in which everyone reads everything would have a graph too large for memory. */
  private static final int MAX_MEETINGS = 2_000_000;

  private ProblemFile() {}

  public static List<Transfer> read(ByteSource file) throws IOException {
    TextFile text = TextFile.open(file, ORDER_PROBLEM);
    List<TextLine> lines = new ArrayList<>();
    List<Transfer> transfers = new ArrayList<>();
    for (TextLine line = text.nextLine(); line != null; line = text.nextLine()) {
      lines.add(line);
      List<String> fields =
          line.text().contains("\t") ? List.of(line.text().split("\t\\h*", -1)) : line.words();
      line.require(
          fields.size() == 3,
          ORDER_PROBLEM,
          "%s is not a name, a source and a target with tabs between them",
          TextLine.quote(line.text()));
      transfers.add(
          new Transfer(blocks(fields.get(1), line).sorted(), blocks(fields.get(2), line)));
    }
    Writers writers = new Writers(transfers);
    requireDisjoint(writers.all(), lines);
    requireFewMeetings(transfers, writers, lines);
    return transfers;
  }

  private static RangeSet blocks(String field, TextLine line) throws InvalidInputException {
    String word = TextTable.unquote(field);
    return word.equals("-") ? RangeSet.EMPTY : RangeSetText.parse(word, line);
  }

  private static void requireDisjoint(List<Write> ascending, List<TextLine> lines)
      throws InvalidInputException {
    for (int index = 1; index < ascending.size(); index++) {
      Write below = ascending.get(index - 1);
      Write above = ascending.get(index);
      lines
          .get(Math.max(below.writer(), above.writer()))
          .require(
              below.range().end() <= above.range().start(),
              ORDER_TARGETS,
              "block %d is already a target on line %d",
              above.range().start(),
              lines.get(Math.min(below.writer(), above.writer())).number());
    }
  }

  private static void requireFewMeetings(
      List<Transfer> transfers, Writers writers, List<TextLine> lines)
      throws UnsupportedInputException {
    long meetings = 0;
    for (int reader = 0; reader < transfers.size(); reader++) {
      for (Range range : transfers.get(reader).source().ranges()) {
        meetings += writers.meeting(range).size();
      }
      if (meetings > MAX_MEETINGS) {
        throw lines
            .get(reader)
            .place()
            .unsupported(
                ORDER_PROBLEM,
                "source ranges meet target ranges %d times so far, past the limit of %d",
                meetings,
                MAX_MEETINGS);
      }
    }
  }
}

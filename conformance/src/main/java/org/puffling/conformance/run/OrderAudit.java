package org.puffling.conformance.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.puffling.conformance.stored.NoRule.NO_RULE;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSetText;
import org.puffling.conformance.suite.Check;
import org.puffling.conformance.suite.Content;
import org.puffling.io.RefusedInputException;
import org.puffling.io.Spool;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;

/**
 * Counts the stash of an order straight from ORDER-STASH, with no graph and none of the reference's
 * ordering code. The image is cut at both ends of every range, and the count is by those pieces.
 */
final class OrderAudit {
  /** The longest number, with its line feed. */
  private static final int MAX_LINE_BYTES = 10;

  /** Starts and ends in turn, for each transfer. */
  private final List<int[]> sources = new ArrayList<>();

  private final List<int[]> targets = new ArrayList<>();
  private final int[] cuts;

  OrderAudit(Content problem) throws IOException, Failure {
    try (Spool spool = new Spool()) {
      problem.writeTo(spool);
      TextFile text = TextFile.open(spool.content("the problem"), NO_RULE);
      for (TextLine line = text.nextLine(); line != null; line = text.nextLine()) {
        List<String> words = line.words();
        line.require(words.size() >= 3, NO_RULE, "%s is no transfer", TextLine.quote(line.text()));
        sources.add(ends(words.get(words.size() - 2), line));
        targets.add(ends(words.get(words.size() - 1), line));
      }
    } catch (RefusedInputException e) {
      throw Failure.wrongOutput("the case has a faulty problem: " + e.reason());
    }
    cuts =
        Stream.concat(sources.stream(), targets.stream())
            .flatMapToInt(Arrays::stream)
            .sorted()
            .distinct()
            .toArray();
  }

  void require(JudgedFile file, Check.Orders bounds) throws IOException, Failure {
    int[] order = permutation(file);
    int[] writtenAt = new int[cuts.length];
    Arrays.fill(writtenAt, order.length);
    for (int step = 0; step < order.length; step++) {
      for (int piece : pieces(targets.get(order[step]))) {
        writtenAt[piece] = step;
      }
    }
    long total = 0;
    long[] held = new long[order.length];
    for (int step = 0; step < order.length; step++) {
      for (int piece : pieces(sources.get(order[step]))) {
        if (writtenAt[piece] < step) {
          int blocks = cuts[piece + 1] - cuts[piece];
          total += blocks;
          for (int during = writtenAt[piece]; during <= step; during++) {
            held[during] += blocks;
          }
        }
      }
    }
    long peak = Arrays.stream(held).max().orElse(0);
    file.require(
        total <= bounds.total(), "stashes " + total + " blocks, more than " + bounds.total());
    file.require(
        peak <= bounds.peak(), "holds " + peak + " blocks at once, more than " + bounds.peak());
  }

  private int[] permutation(JudgedFile file) throws IOException, Failure {
    int count = sources.size();
    file.requireAtMost((long) count * MAX_LINE_BYTES);
    String[] lines = Files.readString(file.path(), ISO_8859_1).split("\n", -1);
    file.require(lines[lines.length - 1].isEmpty(), "does not end with a line feed");
    file.require(lines.length - 1 == count, "has " + (lines.length - 1) + " lines, not " + count);
    int[] order = new int[count];
    BitSet seen = new BitSet();
    for (int step = 0; step < count; step++) {
      file.require(
          lines[step].matches("0|[1-9][0-9]{0,8}") && Integer.parseInt(lines[step]) < count,
          "has " + TextLine.quote(lines[step]) + ", which is no transfer's number");
      order[step] = Integer.parseInt(lines[step]);
      file.require(!seen.get(order[step]), "has transfer " + order[step] + " twice");
      seen.set(order[step]);
    }
    return order;
  }

  private int[] pieces(int[] ends) {
    BitSet pieces = new BitSet();
    for (int index = 0; index < ends.length; index += 2) {
      pieces.set(
          Arrays.binarySearch(cuts, ends[index]), Arrays.binarySearch(cuts, ends[index + 1]));
    }
    return pieces.stream().toArray();
  }

  private static int[] ends(String word, TextLine line) throws IOException {
    RangeSet blocks = word.equals("-") ? RangeSet.EMPTY : RangeSetText.parse(word, line);
    return blocks.ranges().stream()
        .flatMapToInt(range -> IntStream.of(range.start(), range.end()))
        .toArray();
  }
}

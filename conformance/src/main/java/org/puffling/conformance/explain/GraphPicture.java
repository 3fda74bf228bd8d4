package org.puffling.conformance.explain;

import static org.puffling.conformance.explain.Svg.LEFT;
import static org.puffling.conformance.explain.Svg.PLOT_WIDTH;
import static org.puffling.conformance.explain.Svg.TOP;
import static org.puffling.conformance.explain.Svg.number;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import javax.xml.stream.XMLStreamException;
import org.puffling.block.Command;
import org.puffling.block.TransferList;
import org.puffling.conformance.output.Markup;
import org.puffling.io.Internal;

/**
 * Draws the transfer graph. A short list is a row of commands with an arrow from each reader to
 * whoever overwrites its source. In a long one the arrows would be a haze, so it is a matrix.
 */
@Internal
public final class GraphPicture {
  private static final int MAX_COMMANDS_IN_A_ROW = 32;
  private static final int MAX_GROUPS = 70;
  private static final int ARC_HEIGHT = 170;
  private static final int ROW_HEIGHT = 84;

  private final List<Command> commands;
  private final int groups;
  private final Dependencies graph;
  private final long heaviest;

  private GraphPicture(List<Command> commands) {
    this.commands = commands;
    groups = Math.min(commands.size(), MAX_GROUPS);
    graph = new Dependencies(commands, groups);
    heaviest = Math.max(summary(graph.inOrder).getMax(), summary(graph.reversed).getMax());
  }

  public static void write(TransferList list, OutputStream out) throws IOException {
    GraphPicture picture = new GraphPicture(list.commands());
    boolean isRow = list.commands().size() <= MAX_COMMANDS_IN_A_ROW;
    Svg.write(
        out,
        TOP + (isRow ? 2 * ARC_HEIGHT + ROW_HEIGHT : PLOT_WIDTH) + 56,
        "Transfer graph: blocks that one command reads and another overwrites",
        "The reader runs first: " + summary(picture.graph.inOrder).getSum() + " blocks",
        "The writer runs first, so they are stashed: "
            + summary(picture.graph.reversed).getSum()
            + " blocks",
        isRow ? picture::drawRow : picture::drawMatrix);
  }

  private void drawRow(Markup svg) throws XMLStreamException {
    int top = TOP + ARC_HEIGHT;
    for (int index = 0; index < groups; index++) {
      Effect effect = Effect.of(commands.get(index));
      Svg.box(svg, centre(index) - 10, top, 20, ROW_HEIGHT, effect.writes() ? Svg.GREY : "#f2f2f2")
          .element("title", effect.word() + " " + effect.blocks().size() + " blocks")
          .close();
      svg.open(
          "g",
          "transform",
          "translate("
              + number(centre(index) + 4)
              + " "
              + (top + ROW_HEIGHT / 2)
              + ") rotate(-90)");
      Svg.label(svg, 0, 0, "middle", index + " " + effect.word());
      svg.close();
      for (int writer = 0; writer < groups; writer++) {
        drawArrow(svg, index, writer, graph.inOrder[index][writer], top, Svg.BLUE);
        drawArrow(svg, index, writer, graph.reversed[index][writer], top + ROW_HEIGHT, Svg.ORANGE);
      }
    }
    Svg.label(
        svg,
        Svg.WIDTH / 2.0,
        top + ROW_HEIGHT + ARC_HEIGHT + 40,
        "middle",
        "Commands in order. An arrow leads from the reader to the writer, and gives the blocks.");
  }

  private void drawArrow(Markup svg, int reader, int writer, long blocks, int base, String colour)
      throws XMLStreamException {
    if (blocks == 0) {
      return;
    }
    int outward = reader < writer ? -1 : 1;
    double from = centre(reader) - 5 * outward;
    double to = centre(writer) + 5 * outward;
    double rise = 14 + (ARC_HEIGHT - 24.0) * Math.abs(writer - reader) / groups;
    double neck = base + 8 * outward;
    String bend = number(neck + outward * rise * 4 / 3); // A cubic curve gets 3/4 of the way there.
    String curve =
        String.join(
            " ",
            "M",
            number(from),
            number(base),
            "V",
            number(neck),
            "C",
            number(from),
            bend,
            number(to),
            bend,
            number(to),
            number(neck));
    svg.empty(
        "path",
        "d",
        curve,
        "fill",
        "none",
        "stroke",
        colour,
        "stroke-width",
        number(1 + 2 * share(blocks)));
    svg.empty(
        "path", "d", "M" + number(to) + " " + base + "l-4 " + 9 * outward + "h8Z", "fill", colour);
    Svg.label(svg, (from + to) / 2, neck + outward * (rise + 9) + 4, "middle", blocks);
  }

  private void drawMatrix(Markup svg) throws XMLStreamException {
    int count = commands.size();
    Svg.box(svg, LEFT, TOP, PLOT_WIDTH, PLOT_WIDTH, "#f6f6f6").close();
    svg.empty(
        "path",
        "d",
        "M" + LEFT + " " + TOP + "l" + PLOT_WIDTH + " " + PLOT_WIDTH,
        "stroke",
        Svg.GREY);
    drawCells(svg, graph.inOrder, Svg.BLUE);
    drawCells(svg, graph.reversed, Svg.ORANGE);
    Svg.label(svg, LEFT - 8, TOP - 14, "end", "Reader");
    for (long command = 0; command < count; command += Svg.tickStep(count)) {
      Svg.label(svg, LEFT - 8, TOP + (command + 0.5) * PLOT_WIDTH / count + 4, "end", command);
    }
    Svg.commandAxis(
        svg, count, TOP + PLOT_WIDTH, "Writer. The largest square is " + heaviest + " blocks.");
  }

  private void drawCells(Markup svg, long[][] weights, String colour) throws XMLStreamException {
    double pitch = (double) PLOT_WIDTH / groups;
    for (int reader = 0; reader < groups; reader++) {
      for (int writer = 0; writer < groups; writer++) {
        long blocks = weights[reader][writer];
        if (blocks > 0) {
          double side = 2 + (pitch - 2) * share(blocks);
          double y = TOP + (reader + 0.5) * pitch;
          Svg.box(svg, centre(writer) - side / 2, y - side / 2, side, side, colour)
              .element("title", blocks + " blocks")
              .close();
        }
      }
    }
  }

  private double centre(int group) {
    return LEFT + (group + 0.5) * PLOT_WIDTH / groups;
  }

  /** From 0 to 1. The root makes a square's area follow its blocks. */
  private double share(long blocks) {
    return Math.sqrt((double) blocks / heaviest);
  }

  private static LongSummaryStatistics summary(long[][] weights) {
    return Arrays.stream(weights).flatMapToLong(Arrays::stream).summaryStatistics();
  }
}

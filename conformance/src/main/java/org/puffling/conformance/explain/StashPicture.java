package org.puffling.conformance.explain;

import static org.puffling.conformance.explain.Svg.LEFT;
import static org.puffling.conformance.explain.Svg.PLOT_WIDTH;
import static org.puffling.conformance.explain.Svg.TOP;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import javax.xml.stream.XMLStreamException;
import org.puffling.block.Command;
import org.puffling.block.TransferList;
import org.puffling.conformance.output.Markup;
import org.puffling.io.Internal;

/** Draws the blocks held while each command runs. Many commands share a bar, their highest. */
@Internal
public final class StashPicture {
  private static final int PLOT_HEIGHT = 300;
  private static final int BOTTOM = TOP + PLOT_HEIGHT;
  private static final int MAX_BARS = PLOT_WIDTH / 2;

  private StashPicture() {}

  public static void write(TransferList list, OutputStream out) throws IOException {
    long[] held = list.stashUse();
    long[] stashed = held.clone();
    for (int index = 0; index < held.length; index++) {
      if (list.version() >= 3
          && list.commands().get(index) instanceof Command.Reading reading
          && !reading.overlap().isEmpty()) {
        stashed[index] -= reading.source().blockCount();
      }
    }
    long peak = Arrays.stream(held).max().orElse(0);
    double scale = (double) PLOT_HEIGHT / Math.max(1, peak);
    Svg.write(
        out,
        BOTTOM + 56,
        "Stash use: at most " + peak + " blocks (" + 4 * peak + " KiB)",
        "Held in stashes",
        "Copy of a source that overlaps its own target",
        svg -> {
          Svg.label(svg, LEFT - 8, TOP - 14, "end", "Blocks");
          for (long blocks = 0; blocks <= peak; blocks += Svg.tickStep(peak)) {
            Svg.box(svg, LEFT, BOTTOM - blocks * scale, PLOT_WIDTH, 1, Svg.GREY).close();
            Svg.label(svg, LEFT - 8, BOTTOM - blocks * scale + 4, "end", blocks);
          }
          drawBars(svg, held, scale, Svg.ORANGE);
          drawBars(svg, stashed, scale, Svg.BLUE);
          Svg.commandAxis(svg, held.length, BOTTOM, "Command");
        });
  }

  private static void drawBars(Markup svg, long[] blocks, double scale, String colour)
      throws XMLStreamException {
    int bars = Math.min(blocks.length, MAX_BARS);
    StringBuilder outline = new StringBuilder("M" + LEFT + " " + BOTTOM);
    for (long bar = 0; bar < bars; bar++) {
      int first = (int) (bar * blocks.length / bars);
      int end = (int) ((bar + 1) * blocks.length / bars);
      long highest = Arrays.stream(blocks, first, end).max().orElseThrow();
      outline.append('V').append(Svg.number(BOTTOM - highest * scale));
      outline.append('H').append(Svg.number(LEFT + (bar + 1.0) * PLOT_WIDTH / bars));
    }
    svg.empty("path", "d", outline + "V" + BOTTOM + "Z", "fill", colour);
  }
}

package org.puffling.tools.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Draws the geometric means: a panel for each measure, and in it a bar for each tool. */
final class Plot {
  private static final List<Measure> PANELS =
      List.of(Measure.SIZE, Measure.DIFF_TIME, Measure.PATCH_TIME);
  private static final int MARGIN = 16;
  private static final int PANELS_LEFT = 124;
  private static final int PANEL_WIDTH = 230;
  private static final int LONGEST_BAR = 165;
  private static final int ROWS_TOP = 76;
  private static final int ROW_HEIGHT = 28;
  private static final int BAR_HEIGHT = 20;
  private static final int BASELINE = 15;

  private final PairsReport report;
  private final StringBuilder shapes = new StringBuilder();

  private Plot(PairsReport report) {
    this.report = report;
  }

  static String svg(PairsReport report) {
    return new Plot(report).draw();
  }

  private String draw() {
    List<Tool> tools = report.tools();
    text(
        MARGIN,
        28,
        "bold",
        "Release pairs, as multiples of Puffling's default. Shorter is better.");
    for (int row = 0; row < tools.size(); row++) {
      Tool tool = tools.get(row);
      text(MARGIN, top(row) + BASELINE, "normal", tool.label());
    }
    for (int column = 0; column < PANELS.size(); column++) {
      panel(PANELS.get(column), PANELS_LEFT + column * PANEL_WIDTH);
    }
    int footerY = top(tools.size()) + ROW_HEIGHT - 6;
    text(
        MARGIN,
        footerY,
        "normal",
        "Geometric means. Times are of the whole process, on the pairs over 5 MB.");
    return String.format(
        Locale.ROOT,
        """
      <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d"
          font-family="sans-serif" font-size="14" fill="#1f2328" role="img">
      <title>Patch size, diff time and patch time of each tool</title>
      <rect width="%1$d" height="%2$d" fill="white"/>
      %3$s</svg>
      """,
        PANELS_LEFT + PANELS.size() * PANEL_WIDTH,
        footerY + MARGIN,
        shapes);
  }

  private void panel(Measure measure, int left) {
    text(left, ROWS_TOP - 12, "bold", measure.title);
    List<Tool> tools = report.tools();
    double[] means = tools.stream().mapToDouble(tool -> report.mean(measure, tool)).toArray();
    double highest = Arrays.stream(means).filter(Double::isFinite).max().orElse(1);
    for (int row = 0; row < means.length; row++) {
      int width = (int) Math.round(LONGEST_BAR * means[row] / highest); // NaN rounds to 0.
      String colour = tools.get(row).isOurs() ? "#e8710a" : "#8c959f";
      shapes.append(
          String.format(
              Locale.ROOT,
              "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>\n",
              left,
              top(row),
              width,
              BAR_HEIGHT,
              colour));
      text(left + width + 6, top(row) + BASELINE, "normal", Markdown.figure(means[row], 2));
    }
  }

  private static int top(int row) {
    return ROWS_TOP + row * ROW_HEIGHT;
  }

  private void text(int x, int y, String weight, String words) {
    shapes.append(
        String.format(
            Locale.ROOT, "<text x='%d' y='%d' font-weight='%s'>%s</text>\n", x, y, weight, words));
  }
}

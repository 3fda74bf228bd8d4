package org.puffling.conformance.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Locale;
import javax.xml.stream.XMLStreamException;
import org.puffling.conformance.output.Markup;

/** What the pictures share: the frame, the colours and the lettering. */
final class Svg {
  static final int WIDTH = 960;
  static final int LEFT = 80;
  static final int TOP = 90;
  static final int PLOT_WIDTH = 840;
  static final String BLUE = "#0072b2";
  static final String ORANGE = "#d55e00";
  static final String GREY = "#d0d0d0";

  private Svg() {}

  /** The legend says what each of the two colours means. */
  static void write(
      OutputStream out, int height, String title, String blue, String orange, Markup.Body body)
      throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    Markup.document(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
        text,
        svg -> {
          svg.open(
              "svg",
              "xmlns",
              "http://www.w3.org/2000/svg",
              "viewBox",
              "0 0 " + WIDTH + " " + height,
              "width",
              WIDTH,
              "height",
              height,
              "font-family",
              "sans-serif",
              "font-size",
              12);
          svg.element("title", title);
          box(svg, 0, 0, WIDTH, height, "white").close();
          svg.open("text", "x", LEFT, "y", 30, "font-size", 17).text(title).close();
          box(svg, LEFT, 46, 12, 12, BLUE).close();
          label(svg, LEFT + 18, 56, "start", blue);
          box(svg, WIDTH / 2.0, 46, 12, 12, ORANGE).close();
          label(svg, WIDTH / 2.0 + 18, 56, "start", orange);
          body.write(svg);
        });
    text.flush();
  }

  /** Opens a rectangle. */
  static Markup box(Markup svg, double x, double y, double width, double height, String colour)
      throws XMLStreamException {
    return svg.open(
        "rect",
        "x",
        number(x),
        "y",
        number(y),
        "width",
        number(width),
        "height",
        number(height),
        "fill",
        colour);
  }

  static void label(Markup svg, double x, double y, String anchor, Object text)
      throws XMLStreamException {
    svg.open("text", "x", number(x), "y", number(y), "text-anchor", anchor).text(text).close();
  }

  /** The least of 1, 2, 5, 10, 20 and so on that divides {@code span} into ten parts or fewer. */
  static long tickStep(long span) {
    for (long power = 1; ; power *= 10) {
      for (long step : new long[] {power, 2 * power, 5 * power}) {
        if (span / 10.0 <= step) {
          return step;
        }
      }
    }
  }

  /** Numbers the commands below a plot that ends at {@code bottom}. */
  static void commandAxis(Markup svg, int commands, double bottom, String name)
      throws XMLStreamException {
    for (long command = 0; command < commands; command += tickStep(commands)) {
      double x = LEFT + (command + 0.5) * PLOT_WIDTH / commands;
      box(svg, x - 0.5, bottom, 1, 5, "black").close();
      label(svg, x, bottom + 18, "middle", command);
    }
    label(svg, LEFT + PLOT_WIDTH / 2.0, bottom + 40, "middle", name);
  }

  static String number(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}

package org.puffling.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.output.Markup;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Group;
import org.puffling.conformance.report.Report.Note;
import org.puffling.conformance.report.Report.Status;

/** A report as one page that loads nothing and runs no script. What failed comes first. */
final class HtmlReport {
  private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'";

  private HtmlReport() {}

  static void write(Report report, Writer out) throws IOException {
    String style = style();
    Markup.document(
        "<!DOCTYPE html>",
        out,
        html -> {
          html.open("html", "lang", "en").open("head").empty("meta", "charset", "utf-8");
          html.empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
          html.empty("meta", "name", "viewport", "content", "width=device-width");
          html.element("title", report.title()).element("style", style).close();
          html.open("body").element("h1", report.title()).element("p", report.subject());
          counts(report.all(), html.open("p", "class", "total"));
          html.close().text("\n");
          List<Group> groups =
              report.groups().stream()
                  .sorted(Comparator.comparing(group -> group.count(Status.FAILED) == 0))
                  .toList();
          for (Group group : groups) {
            write(group, html);
          }
        });
  }

  private static void write(Group group, Markup html) throws XMLStreamException {
    if (group.count(Status.FAILED) > 0) {
      html.open("details", "open", "open");
    } else {
      html.open("details");
    }
    counts(group, html.open("summary").element("strong", group.name()));
    html.close();
    if (!group.description().isEmpty()) {
      html.element("pre", group.description());
    }
    html.open("ul").text("\n");
    for (Entry entry :
        group.entries().stream().sorted(Comparator.comparing(Entry::status).reversed()).toList()) {
      badge(entry.status(), entry.result(), html.open("li"));
      html.element("code", entry.name()).open("dl");
      for (Note note : entry.notes()) {
        html.element("dt", note.label()).element("dd", note.text());
      }
      html.close().close().text("\n");
    }
    html.close().close().text("\n");
  }

  private static void counts(Group group, Markup html) throws XMLStreamException {
    for (Status status : Status.values()) {
      long count = group.count(status);
      if (count > 0) {
        badge(status, count + " " + Text.word(status), html);
      }
    }
  }

  private static void badge(Status status, String text, Markup html) throws XMLStreamException {
    html.open("span", "class", "badge " + Text.word(status)).text(text).close().text(" ");
  }

  private static String style() throws IOException {
    try (InputStream css = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(css).readAllBytes(), UTF_8);
    }
  }
}

package org.puffling.conformance.report;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.puffling.conformance.output.Markup;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Group;
import org.puffling.conformance.report.Report.Status;

/** A report as JUnit XML, which CI services display. A known failure counts as skipped. */
final class JunitReport {
  private JunitReport() {}

  static void write(Report report, Writer out) throws IOException {
    Markup.document(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
        out,
        xml -> {
          open("testsuites", report.title(), report.all(), xml);
          for (Group group : report.groups()) {
            open("testsuite", group.name(), group, xml);
            for (Entry entry : group.entries()) {
              write(entry, group, xml);
            }
            xml.close().text("\n");
          }
        });
  }

  private static void open(String element, String name, Group group, Markup xml)
      throws XMLStreamException {
    int tests = group.entries().size();
    long failures = group.count(Status.FAILED);
    long skipped = tests - failures - group.count(Status.PASSED);
    xml.open(
            element,
            "name",
            name,
            "tests",
            tests,
            "failures",
            failures,
            "errors",
            0,
            "skipped",
            skipped)
        .text("\n");
  }

  private static void write(Entry entry, Group group, Markup xml) throws XMLStreamException {
    String notes =
        entry.notes().stream()
            .map(note -> note.label() + ": " + note.text() + "\n")
            .collect(Collectors.joining());
    String message = notes.lines().findFirst().orElse(entry.result());
    xml.open("testcase", "classname", group.name(), "name", entry.name());
    if (entry.status() == Status.FAILED) {
      xml.open("failure", "type", entry.result(), "message", message).text(notes).close();
    } else if (entry.status() != Status.PASSED) {
      xml.open("skipped", "message", message).text(notes).close();
    } else if (!notes.isEmpty()) {
      xml.element("system-out", notes);
    }
    xml.close().text("\n");
  }
}

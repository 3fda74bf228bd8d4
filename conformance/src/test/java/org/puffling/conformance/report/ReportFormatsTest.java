package org.puffling.conformance.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Group;
import org.puffling.conformance.report.Report.Note;
import org.puffling.conformance.report.Report.Status;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class ReportFormatsTest {
  private static final String MARKUP = "<b>cut&.gz\"'><script>x</script>]]><!--é";
  private static final String UNSPELLABLE = "\0\u001B\uFFFF";

  private static final Report REPORT =
      new Report(
          MARKUP,
          MARKUP,
          List.of(
              new Group(
                  MARKUP,
                  MARKUP,
                  List.of(
                      new Entry(
                          MARKUP,
                          Status.FAILED,
                          MARKUP,
                          List.of(new Note(MARKUP, MARKUP + UNSPELLABLE))),
                      new Entry("known", Status.KNOWN_FAILURE, "crashed", List.of()),
                      new Entry("fine", Status.PASSED, "passed", List.of())))));

  @Test
  void markupStaysTextInJunitXml() throws Exception {
    StringWriter out = new StringWriter();
    JunitReport.write(REPORT, out);
    Document xml = parse(out);

    assertEquals(MARKUP, first(xml, "testcase").getAttribute("name"));
    assertEquals(
        MARKUP + ": " + MARKUP + "\uFFFD\uFFFD\uFFFD\n", first(xml, "failure").getTextContent());
    Element suite = first(xml, "testsuite");
    assertEquals(
        List.of("3", "1", "1"),
        List.of("tests", "failures", "skipped").stream().map(suite::getAttribute).toList());
  }

  @Test
  void markupStaysTextInHtml() throws Exception {
    StringWriter out = new StringWriter();
    HtmlReport.write(REPORT, out);
    Document html = parse(out);

    assertEquals(MARKUP, first(html, "code").getTextContent());
    assertEquals(0, html.getElementsByTagName("b").getLength());
    assertEquals(0, html.getElementsByTagName("script").getLength());
    assertTrue(first(html, "details").hasAttribute("open"));
  }

  @Test
  void jsonReadsBackAsItWasWritten(@TempDir Path folder) throws IOException {
    StringWriter out = new StringWriter();
    JsonReport.write(REPORT, out);

    assertEquals(REPORT, JsonReport.read(Files.writeString(folder.resolve("r"), out.toString())));
  }

  private static Document parse(StringWriter text) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(text.toString())));
  }

  private static Element first(Document document, String name) {
    return (Element) document.getElementsByTagName(name).item(0);
  }
}

package org.puffling.conformance.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.puffling.conformance.command.Text;
import org.puffling.conformance.report.Report.Entry;
import org.puffling.conformance.report.Report.Group;
import org.puffling.conformance.report.Report.Note;
import org.puffling.conformance.report.Report.Status;
import org.puffling.conformance.stored.Json;
import org.puffling.conformance.stored.JsonText;
import org.puffling.conformance.stored.OwnFormat;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;

/** A report as JSON, in the format that {@code conformance/README.md} describes. */
@Internal
public final class JsonReport {

  private JsonReport() {}

  public static Report read(Path file) throws IOException {
    Json json = Json.read(file, OwnFormat.REPORT);
    return new Report(
        json.get("title").text(),
        json.get("subject").text(),
        json.get("groups").elements(JsonReport::group));
  }

  static void write(Report report, Writer out) throws IOException {
    try (JsonGenerator json = JsonText.begin(OwnFormat.REPORT, out)) {
      json.writeStringField("title", report.title());
      json.writeStringField("subject", report.subject());
      json.writeObjectFieldStart("counts");
      for (Status status : Status.values()) {
        json.writeNumberField(Text.word(status), report.all().count(status));
      }
      json.writeEndObject();
      json.writeArrayFieldStart("groups");
      for (Group group : report.groups()) {
        write(group, json);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void write(Group group, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", group.name());
    json.writeStringField("description", group.description());
    json.writeArrayFieldStart("entries");
    for (Entry entry : group.entries()) {
      json.writeStartObject();
      json.writeStringField("name", entry.name());
      json.writeStringField("status", Text.word(entry.status()));
      json.writeStringField("result", entry.result());
      json.writeArrayFieldStart("notes");
      for (Note note : entry.notes()) {
        json.writeStartObject();
        json.writeStringField("label", note.label());
        json.writeStringField("text", note.text());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static Group group(Json json) throws InvalidInputException {
    return new Group(
        json.get("name").text(),
        json.get("description").text(),
        json.get("entries").elements(JsonReport::entry));
  }

  private static Entry entry(Json json) throws InvalidInputException {
    return new Entry(
        json.get("name").text(),
        status(json.get("status")),
        json.get("result").text(),
        json.get("notes")
            .elements(note -> new Note(note.get("label").text(), note.get("text").text())));
  }

  private static Status status(Json json) throws InvalidInputException {
    for (Status status : Status.values()) {
      if (Text.word(status).equals(json.text())) {
        return status;
      }
    }
    throw json.refusal("there is no status '" + json.text() + "'");
  }
}

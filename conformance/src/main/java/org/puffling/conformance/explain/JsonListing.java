package org.puffling.conformance.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import org.puffling.conformance.stored.JsonText;
import org.puffling.conformance.stored.OwnFormat;
import org.puffling.io.Internal;
import org.puffling.io.RefusedInputException;

/** An explanation as one JSON object, which {@code tools/README.md} describes. */
@Internal
public final class JsonListing {

  private JsonListing() {}

  /** If the file is damaged, writes a whole object that says so and then throws the refusal. */
  public static void write(Explanation explanation, Writer out) throws IOException {
    try (JsonGenerator json = JsonText.begin(OwnFormat.INSPECTION, out)) {
      json.writeStringField("file", explanation.file().name());
      json.writeStringField("kind", explanation.kind());
      json.writeNumberField("size", explanation.file().size());
      json.writeArrayFieldStart("fields");
      RefusedInputException refusal = null;
      try {
        explanation.forEach(field -> write(field, json));
      } catch (RefusedInputException e) {
        refusal = e;
      }
      json.writeEndArray();
      if (refusal != null) {
        json.writeObjectFieldStart("refusal");
        json.writeStringField("rule", refusal.ruleId());
        json.writeStringField("reason", refusal.reason());
        json.writeEndObject();
      }
      json.writeEndObject();
      json.writeRaw('\n');
      if (refusal != null) {
        throw refusal;
      }
    }
  }

  private static void write(Field field, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("offset", field.offset());
    json.writeNumberField("length", field.length());
    json.writeStringField("name", field.name());
    json.writeFieldName("value");
    if (field.value() instanceof Number || field.value() instanceof Boolean) {
      json.writeRawValue(field.text());
    } else {
      json.writeString(field.text());
    }
    json.writeEndObject();
  }
}

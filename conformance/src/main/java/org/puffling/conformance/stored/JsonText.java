package org.puffling.conformance.stored;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.Writer;
import org.puffling.io.ByteSource;
import org.puffling.io.Internal;
import org.puffling.io.Mishap;
import org.puffling.io.Place;
import org.puffling.io.Rule;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;

/** Parses and writes JSON. No key may stand twice, and nothing may follow the value. */
@Internal
public final class JsonText {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private JsonText() {}

  /** The object in {@code file}. Anything else breaks {@code rule}. */
  public static JsonNode readObject(ByteSource file, Rule rule) throws IOException {
    String text = TextFile.open(file, rule).text();
    String start = text.stripLeading();
    if (!start.startsWith("{")) {
      String what = Mishap.of(file).orElse(TextLine.quote(start.strip()));
      throw file.at(0).invalid(rule, "this is %s, not a JSON object", what);
    }
    // Jackson's words are kept, less those about its own methods and settings.
    try {
      return MAPPER.readTree(text);
    } catch (StreamConstraintsException e) {
      String words = e.getOriginalMessage().replaceFirst(", from `.*`", "");
      throw file.at(0).unsupported(rule, "the JSON is past a limit: %s", words);
    } catch (JsonProcessingException e) {
      JsonLocation location = e.getLocation();
      String words =
          e.getOriginalMessage()
              .replaceFirst(" \\((start marker|for \\w+ starting|bound as).*", "");
      throw new Place(file.name(), "line " + (location == null ? 1 : location.getLineNr()))
          .invalid(rule, "not valid JSON: %s", words);
    }
  }

  public static JsonParser parser(String text) throws IOException {
    return MAPPER.createParser(text);
  }

  /** Begins an object with the format's version. Closing the generator leaves {@code out} open. */
  public static JsonGenerator begin(OwnFormat format, Writer out) throws IOException {
    JsonGenerator json = MAPPER.createGenerator(out).useDefaultPrettyPrinter();
    json.writeStartObject();
    json.writeNumberField("version", format.version());
    return json;
  }
}

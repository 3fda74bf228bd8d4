package org.puffling.conformance.delta;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.regex.Pattern;
import org.puffling.conformance.stored.JsonText;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;
import org.puffling.io.TextFile;
import org.puffling.ota.chain.ChainRule;

/** The members of a .delta file, for {@code inspect}. */
@Internal
public final class DeltaRows {
  private static final Pattern START =
      Pattern.compile("\\{.*\"size_(store|applied)\"", Pattern.DOTALL);

  private DeltaRows() {}

  public static boolean recognizes(ByteSource file) throws IOException {
    return START.matcher(TextFile.start(file)).lookingAt();
  }

  /** Reports each value under its path, such as {@code in.name}, and then checks the whole. */
  public static void explain(ByteSource file, Fields fields) throws IOException {
    DeltaReader.requireSmall(file);
    TextFile saved = TextFile.open(file, ChainRule.DELTA_TEXT);
    String text = saved.text();
    long byteOffset = file.size() - saved.byteCount(text);
    int done = 0;
    try (JsonParser parser = JsonText.parser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          String value = parser.getText();
          int start = (int) parser.currentTokenLocation().getCharOffset();
          int end =
              token == JsonToken.VALUE_STRING
                  ? (int) parser.currentLocation().getCharOffset()
                  : start + value.length();
          byteOffset += saved.byteCount(text.substring(done, start));
          done = start;
          String path = parser.getParsingContext().pathAsPointer().toString();
          fields.add(
              byteOffset,
              saved.byteCount(text.substring(start, end)),
              path.replaceFirst("/", "").replace('/', '.'),
              value);
        }
      }
    } catch (JsonProcessingException malformed) {
      // The reader words the refusal.
    }
    DeltaReader.read(file);
  }
}

package org.puffling.conformance.delta;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.regex.Pattern;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Internal;

/** The members of a .delta file, for {@code inspect}. */
@Internal
public final class DeltaRows {
  private static final int SNIFFED_BYTES = 4096;
  private static final Pattern START =
      Pattern.compile("\\s*\\{.*\"size_(store|applied)\"", Pattern.DOTALL);

  private DeltaRows() {}

  public static boolean recognizes(ByteSource file) throws IOException {
    // Dropping all but ASCII undoes UTF-16 and a byte-order mark.
    String start = new String(file.bytes(0, SNIFFED_BYTES), UTF_8).replaceAll("[^\\s!-~]", "");
    return START.matcher(start).lookingAt();
  }

  /** Reports each value under its path, such as {@code in.name}, and then checks the whole. */
  public static void explain(ByteSource file, Fields fields) throws IOException {
    String text = DeltaReader.text(file);
    boolean isUtf16 = new String(file.bytes(0, 4), UTF_8).contains("\0");
    long byteOffset = file.size() - byteCount(text, isUtf16);
    int done = 0;
    try (JsonParser parser = DeltaReader.MAPPER.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          String value = parser.getText();
          int start = (int) parser.currentTokenLocation().getCharOffset();
          int end =
              token == JsonToken.VALUE_STRING
                  ? (int) parser.currentLocation().getCharOffset()
                  : start + value.length();
          byteOffset += byteCount(text.substring(done, start), isUtf16);
          done = start;
          String path = parser.getParsingContext().pathAsPointer().toString();
          fields.add(
              byteOffset,
              byteCount(text.substring(start, end), isUtf16),
              path.replaceFirst("/", "").replace('/', '.'),
              value);
        }
      }
    } catch (JsonProcessingException malformed) {
      // The reader words the refusal.
    }
    DeltaReader.read(file);
  }

  private static long byteCount(String text, boolean isUtf16) {
    return isUtf16 ? 2L * text.length() : text.getBytes(UTF_8).length;
  }
}

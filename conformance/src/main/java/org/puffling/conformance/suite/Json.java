package org.puffling.conformance.suite;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.io.Internal;
import org.puffling.io.Rule;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;
import org.puffling.io.UnsupportedInputException;

/**
 * A JSON value that knows where it stands, so that a refusal can say so.
 *
 * @param pointer such as {@code /cases/3/expect}
 */
@Internal
public record Json(Path file, String pointer, JsonNode node) {
  private static final Rule FORMAT = () -> "JSON";
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  @FunctionalInterface
  public interface Reader<T> {
    T read(Json value) throws CommandException;
  }

  public static Json read(Path file) throws IOException {
    try (FileSource source = FileSource.open(file)) {
      TextFile text = TextFile.open(source, FORMAT);
      TextLine first = text.nextLine(FORMAT, "an object");
      first.require(
          first.text().startsWith("{"),
          FORMAT,
          "%s begins no object",
          TextLine.quote(first.text()));
      try {
        return new Json(file, "", MAPPER.readTree(text.text()));
      } catch (StreamConstraintsException e) {
        throw pastLimit(source, FORMAT, e);
      }
    } catch (JsonProcessingException e) {
      JsonLocation location = e.getLocation();
      String line = location == null ? "" : ": line " + location.getLineNr();
      throw new CommandException(
          ExitCode.REFUSED, file + line + ": not valid JSON: " + e.getOriginalMessage());
    }
  }

  /** The refusal for one of Jackson's limits, in its words but without the name of its method. */
  public static UnsupportedInputException pastLimit(
      ByteSource file, Rule rule, StreamConstraintsException cause) {
    String words = cause.getOriginalMessage().replaceFirst(", from `.*`", "");
    return file.at(0).unsupported(rule, "the JSON is past a limit: %s", words);
  }

  /** Turns down a file in a format that a later release may write. */
  public void requireVersion(int known, String format) throws CommandException {
    long version = get("version").count();
    if (version != known) {
      throw new CommandException(
          ExitCode.UNSUPPORTED,
          file + ": the " + format + " format is " + version + ", not " + known);
    }
  }

  public boolean has(String name) {
    return node.has(name);
  }

  public Json get(String name) throws CommandException {
    require(has(name), "the member '" + name + "' is missing");
    return new Json(file, pointer + "/" + name, node.get(name));
  }

  public List<String> names() throws CommandException {
    require(node.isObject(), "an object belongs here");
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Refuses other members, since a misspelled one would quietly weaken a case. */
  public void allowOnly(String... allowed) throws CommandException {
    for (String name : names()) {
      require(List.of(allowed).contains(name), "the member '" + name + "' does not belong here");
    }
  }

  /** The elements of a list, which must have some. */
  public <T> List<T> list(Reader<T> reader) throws CommandException {
    require(node.isArray() && !node.isEmpty(), "a list of at least one element belongs here");
    return elements(reader);
  }

  /** The elements of a list, which may have none. */
  public <T> List<T> elements(Reader<T> reader) throws CommandException {
    require(node.isArray(), "a list belongs here");
    List<T> elements = new ArrayList<>();
    for (int i = 0; i < node.size(); i++) {
      elements.add(reader.read(new Json(file, pointer + "/" + i, node.get(i))));
    }
    return List.copyOf(elements);
  }

  public String text() throws CommandException {
    require(node.isTextual(), "a string belongs here");
    return node.textValue();
  }

  /** A string that matches {@code regex}, which a refusal calls {@code what}. */
  public String text(String regex, String what) throws CommandException {
    if (!text().matches(regex)) {
      throw refusal(TextLine.quote(text()) + " is not " + what);
    }
    return text();
  }

  public long count() throws CommandException {
    require(
        node.isIntegralNumber() && node.canConvertToLong() && node.longValue() >= 0,
        "a whole number from 0 up belongs here");
    return node.longValue();
  }

  public void require(boolean holds, String problem) throws CommandException {
    if (!holds) {
      throw refusal(problem);
    }
  }

  public CommandException refusal(String problem) {
    return new CommandException(
        ExitCode.REFUSED, file + ": " + (pointer.isEmpty() ? "/" : pointer) + ": " + problem);
  }
}

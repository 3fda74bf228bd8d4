package org.puffling.conformance.stored;

import static org.puffling.conformance.stored.NoRule.NO_RULE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.puffling.io.FileSource;
import org.puffling.io.Internal;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Place;
import org.puffling.io.TextLine;

/**
 * A JSON value that knows where it stands, so that a refusal can say so.
 *
 * @param pointer such as {@code /cases/3/expect}
 */
@Internal
public record Json(Path file, String pointer, JsonNode node) {
  @FunctionalInterface
  public interface Reader<T> {
    T read(Json value) throws InvalidInputException;
  }

  /** The object in {@code file}, which has to state the version that this release knows. */
  public static Json read(Path file, OwnFormat format) throws IOException {
    try (FileSource source = FileSource.open(file)) {
      Json object = new Json(file, "", JsonText.readObject(source, NO_RULE));
      Json version = object.get("version");
      version.require(version.node.isNumber(), "a number belongs here");
      format.requireVersion(version.node.asText(), version.place());
      return object;
    }
  }

  public boolean has(String name) {
    return node.has(name);
  }

  public Json get(String name) throws InvalidInputException {
    require(has(name), "the member '" + name + "' is missing");
    return new Json(file, pointer + "/" + name, node.get(name));
  }

  public List<String> names() throws InvalidInputException {
    require(node.isObject(), "an object belongs here");
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Refuses other members, since a misspelled one would quietly weaken a case. */
  public void allowOnly(String... allowed) throws InvalidInputException {
    for (String name : names()) {
      require(List.of(allowed).contains(name), "the member '" + name + "' does not belong here");
    }
  }

  /** The elements of a list, which must have some. */
  public <T> List<T> list(Reader<T> reader) throws InvalidInputException {
    require(node.isArray() && !node.isEmpty(), "a list of at least one element belongs here");
    return elements(reader);
  }

  /** The elements of a list, which may have none. */
  public <T> List<T> elements(Reader<T> reader) throws InvalidInputException {
    require(node.isArray(), "a list belongs here");
    List<T> elements = new ArrayList<>();
    for (int i = 0; i < node.size(); i++) {
      elements.add(reader.read(new Json(file, pointer + "/" + i, node.get(i))));
    }
    return List.copyOf(elements);
  }

  public String text() throws InvalidInputException {
    require(node.isTextual(), "a string belongs here");
    return node.textValue();
  }

  /** A string that matches {@code regex}, which a refusal calls {@code what}. */
  public String text(String regex, String what) throws InvalidInputException {
    if (!text().matches(regex)) {
      throw refusal(TextLine.quote(text()) + " is not " + what);
    }
    return text();
  }

  public long count() throws InvalidInputException {
    require(
        node.isIntegralNumber() && node.canConvertToLong() && node.longValue() >= 0,
        "a whole number from 0 up belongs here");
    return node.longValue();
  }

  public void require(boolean holds, String problem) throws InvalidInputException {
    if (!holds) {
      throw refusal(problem);
    }
  }

  public InvalidInputException refusal(String problem) {
    return place().invalid(NO_RULE, "%s", problem);
  }

  private Place place() {
    return new Place(file.toString(), pointer.isEmpty() ? "/" : pointer);
  }
}

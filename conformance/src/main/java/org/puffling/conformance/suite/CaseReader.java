package org.puffling.conformance.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.stored.Json;
import org.puffling.conformance.stored.OwnFormat;
import org.puffling.io.InvalidInputException;

/** Reads case files, whose format {@code corpora/README.md} defines. */
final class CaseReader {

  /** No name may lead out of the folder in which the case runs. */
  private static final String FILE_NAME = "(?!\\.\\.?$)[^/\\\\:\\p{Cc}]+";

  private final Path corpora;

  CaseReader(Path corpora) {
    this.corpora = corpora.toAbsolutePath().normalize();
  }

  /** The cases of {@code file}, whose IDs begin with {@code topic}. */
  List<Case> read(Path file, String topic) throws IOException {
    Json json = Json.read(file, OwnFormat.CASES);
    json.allowOnly("version", "cases");
    Set<String> names = new HashSet<>();
    return json.get("cases").list(entry -> readCase(entry, topic, names));
  }

  private Case readCase(Json json, String topic, Set<String> names) throws InvalidInputException {
    json.allowOnly("name", "rules", "origin", "command", "inputs", "expect");
    String name = json.get("name").text("(?!\\.\\.?$)[^/*?\\s\\p{Cc}]+", "a name for a case");
    json.require(names.add(name), "a second case is named '" + name + "'");
    return new Case(
        topic + "/" + name,
        json.get("rules").list(CaseReader::rule),
        json.get("origin").text(),
        command(json.get("command")),
        files(json.get("inputs"), this::content),
        expectation(json.get("expect")));
  }

  private Expectation expectation(Json json) throws InvalidInputException {
    if (json.has("reference")) {
      json.allowOnly("reference", "port");
      return new Expectation.Choice(
          expectation(json.get("reference")), expectation(json.get("port")));
    } else if (json.has("refusal")) {
      json.allowOnly("refusal", "at", "values");
      return refusal(ExitCode.REFUSED, json.get("refusal"), json);
    } else if (json.has("unsupported")) {
      json.allowOnly("unsupported", "outputs", "at", "values");
      return refusal(ExitCode.UNSUPPORTED, json.get("unsupported"), json);
    }
    json.allowOnly("outputs", "checks");
    json.require(!json.names().isEmpty(), "the case expects nothing");
    return new Expectation.Success(
        json.has("outputs") ? outputs(json.get("outputs")) : Map.of(),
        json.has("checks") ? json.get("checks").list(this::check) : List.of());
  }

  private Expectation refusal(ExitCode exitCode, Json rule, Json json)
      throws InvalidInputException {
    return new Expectation.Refusal(
        exitCode,
        rule(rule),
        json.has("outputs") ? outputs(json.get("outputs")) : Map.of(),
        json.has("at") ? json.get("at").text(".+: .+", "a file, a colon and a position") : "",
        json.has("values")
            ? json.get("values").list(value -> value.text(".+", "a value"))
            : List.of());
  }

  private Check.Then then(Json json) throws InvalidInputException {
    json.allowOnly("check", "command", "outputs");
    return new Check.Then(command(json.get("command")), outputs(json.get("outputs")));
  }

  private Check check(Json json) throws InvalidInputException {
    String kind = json.get("check").text();
    switch (kind) {
      case "then" -> {
        return then(json);
      }
      case "again" -> {
        return new Check.Again(then(json));
      }
      case "noted" -> {
        return new Check.Noted(then(json));
      }
      case "absent" -> {
        json.allowOnly("check", "file");
        return new Check.Absent(checkedFile(json));
      }
      case "starts-with" -> {
        json.allowOnly("check", "file", "content");
        return new Check.StartsWith(checkedFile(json), content(json.get("content")));
      }
      case "part" -> {
        json.allowOnly("check", "file", "offset", "size", "sha256");
        return new Check.Part(checkedFile(json), json.get("offset").count(), digest(json));
      }
      case "loads" -> {
        json.allowOnly("check", "file", "ranges", "needs");
        return new Check.Loads(
            checkedFile(json),
            json.get("ranges").list(CaseReader::range),
            json.get("needs").elements(Json::text));
      }
      case "at-most" -> {
        json.allowOnly("check", "file", "bytes");
        return new Check.AtMost(checkedFile(json), json.get("bytes").count());
      }
      case "orders" -> {
        json.allowOnly("check", "file", "problem", "total", "peak");
        return new Check.Orders(
            checkedFile(json),
            json.get("problem").text(),
            json.get("total").count(),
            json.get("peak").count());
      }
      case "covers" -> {
        json.allowOnly("check", "file", "content");
        return new Check.Covers(checkedFile(json), content(json.get("content")));
      }
      default -> throw json.refusal("there is no check '" + kind + "'");
    }
  }

  private Map<String, ExpectedFile> outputs(Json json) throws InvalidInputException {
    json.require(!json.names().isEmpty(), "no output is named");
    return files(json, this::expectedFile);
  }

  private ExpectedFile expectedFile(Json json) throws InvalidInputException {
    if (!json.has("sha256")) {
      return content(json);
    }
    json.allowOnly("sha256", "size");
    return digest(json);
  }

  private static ExpectedFile.Sha256 digest(Json json) throws InvalidInputException {
    return new ExpectedFile.Sha256(
        json.get("sha256").text("\\p{XDigit}{64}", "64 hex digits").toLowerCase(Locale.ROOT),
        json.get("size").count());
  }

  private Content content(Json json) throws InvalidInputException {
    return new Content(json.node().isArray() ? json.list(this::piece) : List.of(piece(json)));
  }

  private Content.Piece piece(Json json) throws InvalidInputException {
    List<String> kinds = json.names().stream().filter(name -> !name.equals("times")).toList();
    json.require(kinds.size() == 1, "a piece has exactly one of hex, text, file and gunzip");
    Json value = json.get(kinds.get(0));
    Content.Piece piece =
        switch (kinds.get(0)) {
          case "hex" -> new Content.Spelled(hex(value));
          case "text" -> new Content.Spelled(value.text().getBytes(UTF_8));
          case "file" -> new Content.Stored(storedFile(value), false);
          case "gunzip" -> new Content.Stored(storedFile(value), true);
          default -> throw value.refusal("there is no such kind of piece");
        };
    return json.has("times") ? new Content.Repeated(piece, json.get("times").count()) : piece;
  }

  private Path storedFile(Json json) throws InvalidInputException {
    Path file = corpora.resolve(json.text("\\P{Cc}+", "a path")).normalize();
    json.require(
        file.startsWith(corpora) && Files.isRegularFile(file),
        "'" + json.text() + "' is no file of the corpora");
    return file;
  }

  private static byte[] hex(Json json) throws InvalidInputException {
    String digits = json.text("\\p{XDigit}*", "hex");
    json.require(digits.length() % 2 == 0, "the number of hex digits is odd");
    return HexFormat.of().parseHex(digits);
  }

  private static <T> Map<String, T> files(Json json, Json.Reader<T> reader)
      throws InvalidInputException {
    Map<String, T> files = new LinkedHashMap<>();
    for (String name : json.names()) {
      json.require(
          Arrays.stream(name.split("/", 2)).allMatch(part -> part.matches(FILE_NAME)),
          "'" + name + "' is not a plain file name");
      files.put(name, reader.read(json.get(name)));
    }
    return Collections.unmodifiableMap(files);
  }

  private static List<String> command(Json json) throws InvalidInputException {
    return json.list(word -> word.text("(?s)(?!@).*|@" + FILE_NAME, "@ and a plain file name"));
  }

  private static Check.Loads.Range range(Json json) throws InvalidInputException {
    json.allowOnly("address", "size", "sha256");
    return new Check.Loads.Range(json.get("address").count(), digest(json));
  }

  private static String checkedFile(Json check) throws InvalidInputException {
    return check.get("file").text(FILE_NAME, "a plain file name");
  }

  private static String rule(Json json) throws InvalidInputException {
    return json.text(RuleIndex.ID, "a rule's ID");
  }
}

package org.puffling.conformance.suite;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.puffling.conformance.stored.OwnFormat;
import org.puffling.io.Internal;

/** Writes a random case as a file that {@link CaseReader} reads. It knows only what those use. */
@Internal
public final class CaseWriter {
  private static final JsonMapper MAPPER = new JsonMapper();

  private CaseWriter() {}

  /**
   * Saves the case in a new file below {@code corpora}, and returns the ID that it has there.
   *
   * @param topic {@code CHAPTER/TOPIC}. If that is taken, a number is added to it.
   */
  public static String save(Case testCase, String topic, Path corpora) throws IOException {
    String name = testCase.id().substring(testCase.id().lastIndexOf('/') + 1);
    ObjectNode root = MAPPER.createObjectNode().put("version", OwnFormat.CASES.version());
    spell(testCase, root.putArray("cases").addObject().put("name", name));
    Files.createDirectories(corpora.resolve("cases").resolve(topic).resolveSibling(""));
    for (int copy = 1; ; copy++) {
      String free = copy == 1 ? topic : topic + "-" + copy;
      try {
        Path file = corpora.resolve("cases").resolve(free + ".json");
        Files.writeString(file, root.toPrettyString() + "\n", StandardOpenOption.CREATE_NEW);
        return free + "/" + name;
      } catch (FileAlreadyExistsException taken) {
        // An earlier failure stays, and this one gets the next number.
      }
    }
  }

  private static void spell(Case testCase, ObjectNode json) throws IOException {
    words(testCase.rules(), json.putArray("rules"));
    json.put("origin", testCase.origin());
    words(testCase.command(), json.putArray("command"));
    files(testCase.inputs(), json.putObject("inputs"));
    ObjectNode expect = json.putObject("expect");
    if (testCase.expect() instanceof Expectation.Refusal refusal) {
      expect.put("refusal", refusal.rule());
    } else if (testCase.expect() instanceof Expectation.Success success) {
      outputs(success.outputs(), expect);
      for (Check check : success.checks()) {
        check(check, expect.withArrayProperty("checks").addObject());
      }
    } else {
      throw new IllegalArgumentException("nothing writes " + testCase.expect());
    }
  }

  private static void check(Check check, ObjectNode json) throws IOException {
    if (check instanceof Check.Then then) {
      words(then.command(), json.put("check", "then").putArray("command"));
      outputs(then.outputs(), json);
    } else if (check instanceof Check.StartsWith start) {
      json.put("check", "starts-with").put("file", start.file());
      content(start.content(), json.putObject("content"));
    } else if (check instanceof Check.Orders orders) {
      json.put("check", "orders").put("file", orders.file()).put("problem", orders.problem());
      json.put("total", orders.total()).put("peak", orders.peak());
    } else if (check instanceof Check.Covers covers) {
      json.put("check", "covers").put("file", covers.file());
      content(covers.content(), json.putObject("content"));
    } else {
      throw new IllegalArgumentException("nothing writes " + check);
    }
  }

  private static void outputs(Map<String, ExpectedFile> outputs, ObjectNode parent)
      throws IOException {
    if (!outputs.isEmpty()) {
      files(outputs, parent.putObject("outputs"));
    }
  }

  private static void files(Map<String, ? extends ExpectedFile> files, ObjectNode json)
      throws IOException {
    for (Map.Entry<String, ? extends ExpectedFile> each : files.entrySet()) {
      content((Content) each.getValue(), json.putObject(each.getKey()));
    }
  }

  private static void content(Content content, ObjectNode json) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    content.writeTo(bytes);
    json.put("hex", HexFormat.of().formatHex(bytes.toByteArray()));
  }

  private static void words(List<String> words, ArrayNode json) {
    words.forEach(json::add);
  }
}

package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest extends Workbench {
  @BeforeEach
  void writeOneOfEachKind() {
    succeeds("diff @old.gz @new.gz @puffin");
    succeeds("diff @old.gz @new.gz @bsdiff --format bsdiff40");
    succeeds("puff @new.gz @puff @extents");
  }

  @ParameterizedTest
  @CsvSource({
    "@puffin, PUF1 patch",
    "@bsdiff, bsdiff patch",
    "@new.gz, gzip file",
    "@extents, extent file",
    "@puff --extents @extents, puffed file"
  })
  void tellsTheKindByContent(String arguments, String kind) throws IOException {
    succeeds("inspect " + arguments);
    assertPrinted(": " + kind + ", ");
    long rows = printed.lines().count() - 2;
    assertTrue(rows > 0);
    succeeds("inspect --json " + arguments);
    assertEquals(kind, json().get("kind").asText());
    assertEquals(rows, json().get("fields").size());
  }

  @Test
  void givesOffsetsAndValues() throws IOException {
    succeeds("inspect @bsdiff");
    String newSize = "(?s).*\n +24 +8  [^\n]+ = " + Files.size(file("new.gz")) + "\n.*";
    assertTrue(printed.matches(newSize), printed);
  }

  @Test
  void printsWhatPrecedesTheDamage() throws IOException {
    Files.write(file("cut"), Arrays.copyOf(Files.readAllBytes(file("bsdiff")), 20));
    fails(65, "cut: byte 8: BSDIFF-HEADER: ", "inspect @cut");
    assertTrue(printed.matches("(?s).*\n +8 +8  .*"), printed);
    fails(65, "cut: byte 8: BSDIFF-HEADER: ", "inspect @cut --json");
    assertTrue(json().at("/refusal/reason").asText().startsWith("byte 8: "));
  }

  @Test
  void refusesADamagedStreamButNotPlainBytes() throws IOException {
    Files.write(file("cut"), Arrays.copyOf(Files.readAllBytes(file("new.gz")), 20));
    fails(65, "cut: byte ", "inspect @cut");
    assertPrinted("gzip member 1: ");
    succeeds("inspect @cut --type raw");
    assertPrinted("plain bytes, 20 bytes");
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(printed);
  }
}

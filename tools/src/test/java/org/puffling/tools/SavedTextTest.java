package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;

/** Each format of text gives the right result in every form that editors and spreadsheets save. */
class SavedTextTest extends Workbench {
  private static final Pattern HEX = Pattern.compile("\\b([0-9a-f]{32,64}|0x[0-9a-f]+)\\b");

  /** Checks what the file gives. */
  private interface Check {
    void run() throws IOException;
  }

  @Test
  void anExtentFile() throws IOException {
    Files.write(file("puff"), HexFormat.of().parseHex("0000a0ff8100"));
    String text =
        "deflate_bit_offset\tdeflate_bit_length\tpuff_byte_offset\tpuff_byte_length\n0\t10\t0\t5\n";
    Check check =
        () -> {
          succeeds("huff @puff @text @out");
          assertEquals("0300", hexOf("out"));
          assertInspected("text", "extent file");
        };
    inEveryForm("text", text, check);
    inEveryForm("text", asSpreadsheets("", text), check);
  }

  @Test
  void aRelocationList() throws IOException {
    String text = "offset\ttype\tsym\taddend\n0xab8\t1027\t0\t-16\n0x1f40\t257\t3\t123456\n";
    Check check =
        () -> {
          succeeds("relocs encode @text @stream --format aps2-64");
          succeeds("relocs decode @stream @out --format aps2-64");
          assertEquals(text, Files.readString(file("out")));
          assertInspected("text", "relocation list");
        };
    inEveryForm("text", text, check);
    inEveryForm("text", asSpreadsheets("", text), check);
  }

  @Test
  void aTransferListWhoseStashIsNamedByAHash() throws IOException {
    String first = "a".repeat(4096);
    String hash = Digest.SHA_1.hexOf(ByteSource.of("block", first.getBytes(UTF_8)));
    String text = "4\n2\n1\n1\nstash H 2,0,1\nzero 2,0,1\nmove H 2,1,2 1 - H:2,0,1\nfree H\n";
    Files.createFile(file("u.new.dat"));
    Files.createFile(file("u.patch.dat"));
    inEveryForm(
        "u.transfer.list",
        text.replace("H", hash),
        () -> {
          Files.writeString(file("image"), first + "b".repeat(4096));
          succeeds("block apply @image @u");
          assertEquals("\0".repeat(4096) + first, Files.readString(file("image")));
          Files.write(file("renamed"), Files.readAllBytes(file("u.transfer.list")));
          assertInspected("renamed", "transfer list");
        });
  }

  @Test
  void aBlockMap() throws IOException {
    Files.write(file("image"), new byte[8 * 4096]);
    String text = "/café 1-3 7\n/b 4\n";
    inEveryForm(
        "text",
        text,
        () -> {
          succeeds("block map @image @out --use @text");
          assertEquals(text, Files.readString(file("out")));
          assertInspected("text", "block map");
          assertPrinted("/café 1-3 7");
        });
    Files.writeString(file("text"), "/a,1-3,7\n/b,4,\n");
    fails(65, "line 1: MAP-LINE: '/a,1-3,7' has a comma", "block map @image @out --use @text");
  }

  @Test
  void anOrderingProblem() throws IOException {
    String text = "a\t-\t2,0,4\nb\t2,0,4\t2,4,8\n";
    Check check =
        () -> {
          succeeds("block order @text @out");
          assertEquals("1\n0\n", Files.readString(file("out")));
          assertInspected("text", "ordering problem");
        };
    inEveryForm("text", text, check);
    byte[] quoted = text.replaceAll("2,\\d,\\d", "\t\"$0\"").getBytes(UTF_8);
    inEveryForm("text", Map.of("quoted and aligned", quoted), check);
  }

  @Test
  void aDeltaAndASituation() throws IOException {
    String sizes = "\"size_store\": 9, \"size_store_signed\": 9, \"size_official\": 9,\n";
    String build =
        sizes + "\"md5_store\": \"H\", \"md5_store_signed\": \"H\", \"md5_official\": \"H\"}";
    String patch = "\"size\": 1, \"md5\": \"H\",\n\"size_applied\": 9, \"md5_applied\": \"H\"},\n";
    String delta =
        ("{\"version\": 1,\n\"in\": {\"name\": \"a.zip\", " + build + ",\n")
                .replace("H", "a".repeat(32))
            + ("\"update\": {\"name\": \"a.update\", " + patch).replace("H", "b".repeat(32))
            + ("\"signature\": {\"name\": \"a.sign\", " + patch).replace("H", "b".repeat(32))
            + ("\"out\": {\"name\": \"b.zip\", " + build + "}\n").replace("H", "b".repeat(32));
    String situation = "current 9 " + "a".repeat(32) + " a.zip\nfull\n";
    Files.writeString(file("a.delta"), delta);
    Files.writeString(file("text"), situation);
    succeeds("ota plan @text @clean");
    assertTrue(Files.readString(file("clean")).contains("a.update"));
    Check check =
        () -> {
          succeeds("ota plan @text @out");
          assertSameContent("clean", "out");
          assertInspected("a.delta", "OpenDelta .delta file");
        };
    inEveryForm("a.delta", delta, check);
    inEveryForm("text", situation, check);
  }

  @Test
  void aCertificateAndAKey() throws Exception {
    ThrowawayKey key = ThrowawayKey.ecdsa();
    key.writeInto(folder);
    String certificate = key.certificatePem();
    Files.write(file("in.zip"), HexFormat.of().parseHex("504b0506" + "00".repeat(18)));
    inEveryForm(
        "text",
        certificate + key.keyPem(),
        () -> {
          succeeds("ota sign @in.zip @out --key @text --cert @text");
          succeeds("ota verify @out --cert @cert.pem");
        });
    Files.writeString(file("text"), certificate.replace("\n", "\\n"));
    fails(65, "the line ends have been lost", "ota verify @out --cert @text");
  }

  @Test
  void aBaselineAndAShardReport() throws IOException {
    Files.move(file("old.gz"), Files.createDirectory(file("c")).resolve("a, b.gz"));
    Files.move(file("new.gz"), file("c/\"b\""));
    succeeds("corpus @c --baseline @clean --json @report");
    String text = Files.readString(file("clean"));
    Check check =
        () -> {
          succeeds("corpus --merge @report --baseline @text --json @out");
          // Any row that was misread would be noted as new, changed or gone.
          assertEquals(-1, Files.readString(file("out")).indexOf("\"baseline\""));
        };
    inEveryForm("text", text, check);
    String[] parts = text.split("\n", 2);
    inEveryForm("text", asSpreadsheets(parts[0] + "\t\t\n", parts[1]), check);
    Files.writeString(file("text"), text);
    inEveryForm("report", Files.readString(file("report")), check);
  }

  @Test
  void aCaseFileAndAListOfKnownFailures() throws IOException {
    Files.createDirectories(file("cases/deflate"));
    String cases =
        """
        {"version": 1, "cases": [
          {"name": "right", "rules": ["EXTENT-GAP"], "origin": "This test",
           "command": ["puff", "@a", "@out", "@extents"], "inputs": {"a": {"hex": ""}},
           "expect": {"outputs": {"out": {"size": 0,
             "sha256": "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"}}}},
          {"name": "wrong", "rules": ["EXTENT-GAP"], "origin": "This test",
           "command": ["puff", "@a", "@out", "@extents"], "inputs": {"a": {"hex": ""}},
           "expect": {"refusal": "EXTENT-GAP"}}]}
        """;
    String known = "# Known failures, version 1\ndeflate/mine/wrong  # accepted\n";
    Files.writeString(file("text"), known);
    Check check =
        () -> {
          succeeds("conform --corpora @. --known-failures @text");
          assertPrinted("2       1       0       1");
        };
    inEveryForm("cases/deflate/mine.json", cases, check);
    inEveryForm("text", known, check);
  }

  @Test
  void aDigestOnTheCommandLine() throws IOException {
    succeeds("diff @old.gz @new.gz @patch");
    succeeds("diff @new.gz @old.gz @back");
    String hex = Digest.SHA_256.hexOf(ByteSource.of("new", Files.readAllBytes(file("new.gz"))));
    String grouped = hex.replaceAll("..", "$0\t");
    for (String form : List.of(hex + "\r", "0X" + upperCase(hex), "sha256:" + hex, grouped)) {
      succeeds("patch @old.gz @patch @out --sha256 " + form);
      fails(65, "PATCH-SHA256", "patch @new.gz @back @out --sha256 " + form);
    }
    fails(2, "not the 32 characters", "patch @old.gz @patch @out --sha256 " + hex.substring(32));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          My table/H/0x8,1,0,0          | line 1: RELOC-LIST: the heading has no column offset: it is 'My table'
          H,Type/0x8,1,0,0,2            | the heading has the column type twice
          H/0x8,1,027,0,0               | line 2: RELOC-LIST: the row '0x8,1,027,0,0' has 5 cells, and the heading 4; is a number split
          H/0x8,"1,027",0,0             | the type is '1,027', not a number from 0 to 4294967295 in plain digits
          H/0x8,1.03E+03,0,0            | the type is '1.03E+03'
          H/0x8,,0,0                    | the type is ''
          H/"0x8,1,0,0                  | has 1 cells
          H/0x8",1",0,0,0               | the offset is '0x8",1"'
          H,note/0x8,1,0,0              | has 4 cells, and the heading 5
          n>offset>type>sym>addend>x/>0x8>1>0>>5 | the addend is ''
          """)
  void aTableInDoubtIsRefusedWithTheCause(String text, String complaint) throws IOException {
    Files.writeString(
        file("text"),
        text.replace("H", "offset,type,sym,addend").replace('/', '\n').replace('>', '\t'));
    fails(65, complaint, "relocs encode @text @out --format aps2-64");
  }

  private void inEveryForm(String name, String text, Check check) throws IOException {
    Map<String, byte[]> forms = new LinkedHashMap<>();
    String windows = text.replace("\n", "\r\n");
    forms.put("UTF-16LE", windows.getBytes(UTF_16LE));
    forms.put("UTF-16BE", text.getBytes(UTF_16BE));
    forms.put("UTF-16LE with a mark", ("\uFEFF" + windows).getBytes(UTF_16LE));
    forms.put("UTF-16BE with a mark", ("\uFEFF" + text).getBytes(UTF_16BE));
    forms.put("mark and CRLF", ("\uFEFF" + windows).getBytes(UTF_8));
    forms.put("CR", text.replace('\n', '\r').getBytes(UTF_8));
    forms.put("blank lines and spaces", ("\n" + text).replace("\n", " \n\t\n  ").getBytes(UTF_8));
    forms.put("no last line end", text.strip().getBytes(UTF_8));
    forms.put(
        "upper-case hex",
        HEX.matcher(text).replaceAll(hex -> upperCase(hex.group())).getBytes(UTF_8));
    inEveryForm(name, forms, check);
  }

  private void inEveryForm(String name, Map<String, byte[]> forms, Check check) throws IOException {
    for (Map.Entry<String, byte[]> form : forms.entrySet()) {
      Files.write(file(name), form.getValue());
      Files.deleteIfExists(file("out"));
      try {
        check.run();
      } catch (AssertionError e) {
        throw new AssertionError(name + " with " + form.getKey() + ": " + e.getMessage(), e);
      }
    }
  }

  /** The forms of a table. A row {@code above} its heading keeps its cells in their places. */
  private static Map<String, byte[]> asSpreadsheets(String above, String table) {
    Map<String, UnaryOperator<List<String>>> layouts = new LinkedHashMap<>();
    layouts.put("the same columns", cells -> cells);
    layouts.put("an empty column", cells -> Stream.concat(cells.stream(), Stream.of("")).toList());
    layouts.put("notes", cells -> Stream.concat(Stream.of("a note"), cells.stream()).toList());
    layouts.put(
        "columns in reverse",
        cells -> {
          List<String> reversed = new ArrayList<>(cells);
          Collections.reverse(reversed);
          return reversed;
        });
    String[] parts = table.split("\n", 2);
    String text = upperCase(parts[0]) + "\n" + parts[1] + "\t\t\t\n";
    Map<String, byte[]> forms = new LinkedHashMap<>();
    for (String separator : List.of("\t", ",", ";")) {
      for (String quoted : List.of(".*", ".*[,\"].*")) {
        layouts.forEach(
            (name, layout) -> {
              StringBuilder saved = new StringBuilder(above.replace("\t", separator));
              for (String line : text.lines().toList()) {
                List<String> cells = List.of(line.split("\t", -1));
                saved.append(
                    (line.isBlank() ? cells : layout.apply(cells))
                        .stream()
                            .map(
                                cell ->
                                    cell.matches(quoted)
                                        ? '"' + cell.replace("\"", "\"\"") + '"'
                                        : cell)
                            .collect(joining(separator, "", "\r\n")));
              }
              forms.put(
                  name + ", '" + separator + "', quoted " + quoted,
                  saved.toString().getBytes(UTF_8));
            });
      }
    }
    return forms;
  }

  private void assertInspected(String name, String kind) {
    succeeds("inspect @" + name);
    assertPrinted(kind);
  }

  private String hexOf(String name) throws IOException {
    return HexFormat.of().formatHex(Files.readAllBytes(file(name)));
  }

  private static String upperCase(String text) {
    return text.toUpperCase(Locale.ROOT);
  }
}

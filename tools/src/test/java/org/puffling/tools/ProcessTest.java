package org.puffling.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What only a process of its own can show. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ProcessTest extends Workbench {
  @Test
  void standardOutputIsWrittenToAndNotReplaced() throws Exception {
    succeeds("puff @new.gz /dev/null @extents");
    Path log = Files.writeString(file("log"), "before\n");
    ProcessBuilder puff = puffling("puff @new.gz /dev/null /dev/stdout");
    assertEquals(0, puff.redirectOutput(Redirect.appendTo(log.toFile())).start().waitFor());
    assertEquals("before\n" + Files.readString(file("extents")), Files.readString(log));
  }

  @Test
  void aSignalLeavesNothingBehind() throws Exception {
    // No one reads this pipe, so the command blocks there with its other output still staged.
    assertEquals(0, new ProcessBuilder("mkfifo", file("pipe").toString()).start().waitFor());
    List<String> before = names();
    Process process = puffling("puff @new.gz @puff @pipe").start();
    while (names().equals(before)) {
      assertTrue(process.isAlive());
      Thread.sleep(10);
    }
    process.destroy();
    assertEquals(128 + 15, process.waitFor());
    assertEquals(before, names());
  }

  @Test
  void aWriteThatFailsLeavesTheOldFile() throws Exception {
    Files.write(file("large"), new byte[1 << 20]);
    Files.writeString(file("puff"), "precious");
    ProcessBuilder puff = puffling("puff @large @puff @extents");
    puff.command().addAll(0, List.of("sh", "-c", "ulimit -f 256 && exec \"$@\"", "sh"));
    assertEnds(74, "puffling: " + file("puff") + ": cannot be written: ", puff);
    assertEquals("precious", Files.readString(file("puff")));
  }

  @Test
  void aTemporaryFolderThatTakesNoFileIsNamed() throws Exception {
    Files.write(file("large"), new byte[3 << 20]);
    ProcessBuilder puff = puffling("puff @large /dev/stdout @extents");
    puff.command().add(1, "-Djava.io.tmpdir=" + file("none"));
    assertEnds(74, file("none") + ": a temporary file cannot be written", puff);
  }

  @Test
  void aFullStandardOutputIsNamed() throws Exception {
    ProcessBuilder inspect = puffling("inspect @new.gz").redirectOutput(new File("/dev/full"));
    assertEnds(74, "standard output: cannot be written", inspect);
  }

  @Test
  void aCutAfterMillionsOfRelocationsShowsInASmallHeap() throws Exception {
    // APR1, two runs, the first offset, and one run of 2^22 steps of 4.
    Files.write(file("cut"), HexFormat.of().parseHex("41505231" + "02" + "04" + "8080800204"));
    ProcessBuilder decode = puffling("relocs decode @cut @list --format apr1");
    decode.command().add(1, "-Xmx32m");
    assertEnds(65, "RELOC-END", decode);
  }

  @Test
  void aLongVcdiffWindowIsCheckedInASmallHeap() throws Exception {
    // A window of 2^27 bytes with a wrong Adler-32, made by one RUN.
    String window = "04" + "12" + "c0808000" + "00" + "010500" + "00000000" + "78" + "00c0808000";
    Files.write(file("long"), HexFormat.of().parseHex("d6c3c40000" + window));
    ProcessBuilder patch = puffling("patch @old.gz @long @out");
    patch.command().add(1, "-Xmx64m");
    assertEnds(65, "VCDIFF-CHECKSUM", patch);
  }

  @Test
  void aCutInALongTransferListShowsInASmallHeap() throws Exception {
    Files.write(file("image"), new byte[8192]);
    Files.writeString(
        file("u.transfer.list"), "1\n1\n" + "zero 2,0,1\n".repeat(200_000) + "zero 2,0");
    ProcessBuilder apply = puffling("block apply @image @u");
    apply.command().add(1, "-Xmx24m");
    assertEnds(65, "line 200003: RANGE-SET", apply);
  }

  @Test
  void aLaterVersionOfTheAdapterProtocolIsUnsupported() throws Exception {
    ProcessBuilder adapter = puffling("");
    adapter.environment().put("PUFFLING_PERSISTENT", "2");
    assertEnds(69, "version 2 of the adapter protocol", adapter);
  }

  private void assertEnds(int exitCode, String complaint, ProcessBuilder command) throws Exception {
    List<String> before = names();
    Process process = command.start();
    List<String> message = process.errorReader().lines().toList();
    assertEquals(exitCode, process.waitFor(), message.toString());
    assertEquals(1, message.size());
    assertTrue(message.get(0).contains(complaint), message.get(0));
    assertEquals(before, names());
  }

  private ProcessBuilder puffling(String command) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(words(command));
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().remove("JAVA_TOOL_OPTIONS"); // Java announces them on standard error.
    return builder;
  }
}

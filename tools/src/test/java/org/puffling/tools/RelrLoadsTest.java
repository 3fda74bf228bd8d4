package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** glibc's loader judges a library that gcc has linked and we have converted. */
class RelrLoadsTest extends Workbench {
  private static final String PROGRAM = "void run(void); int main(void) { run(); }";

  @ParameterizedTest
  @ValueSource(strings = {"-Wl,-z,separate-code", "-Wl,-z,noseparate-code", "-fuse-ld=gold"})
  void aPackedLibraryRunsAndSoDoesItUnpacked(String linkerOption) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/gcc")), "gcc is not installed");
    String pointers =
        IntStream.range(0, 4000).mapToObj(n -> "text + " + n % 7).collect(Collectors.joining(","));
    Files.writeString(
        file("lib.c"),
        """
        #include <stdio.h>
        static const char text[] = "puffling";
        const char *pointers[] = {%s};
        void run(void) { printf("%%s %%s", pointers[1], pointers[3999]); }
        """
            .formatted(pointers));
    Files.writeString(file("main.c"), PROGRAM);
    shell("gcc -shared -fPIC " + linkerOption + " lib.c -o libp.so && gcc main.c -L. -lp -o main");
    assumeTrue(shell("grep -l DT_RELR $(gcc -print-file-name=libc.so.6) || true").contains("libc"));
    long before = Files.size(file("libp.so"));

    succeeds("relocs pack @libp.so @libp.so --format relr");
    assertTrue(Files.size(file("libp.so")) < before - 60_000);
    assertEquals("uffling ffling", shell("LD_LIBRARY_PATH=. ./main"));
    assertTrue(shell("readelf -V libp.so").contains("GLIBC_ABI_DT_RELR"));

    succeeds("relocs unpack @libp.so @libp.so");
    assertEquals("uffling ffling", shell("LD_LIBRARY_PATH=. ./main"));
    assertFalse(shell("readelf -V libp.so").contains("GLIBC_ABI_DT_RELR"));
  }

  private String shell(String command) throws Exception {
    Process process =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}

package org.puffling.conformance.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.conformance.suite.Check;

class LoadedLibraryTest {
  @TempDir Path folder;

  @Test
  void zerosThatASegmentClaimsTakeNoRoom() throws IOException, Failure {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    load(library(2, 60 << 20));
    assertTrue(thread.getCurrentThreadAllocatedBytes() - before < 30 << 20);
  }

  @Test
  void aSegmentHasRoomForItsBytes() {
    assertEquals(
        "so points outside itself or its memory, so it does not load",
        assertThrows(Failure.class, () -> load(library(2, 183))).detail());
  }

  @Test
  void aClassWithWordsOfNoBytesDoesNotLoad() {
    assertEquals(
        "so has the unknown ELF class 0",
        assertThrows(Failure.class, () -> load(library(0, 184))).detail());
  }

  /**
   * Laid out for class 2, with one PT_LOAD for all 184 bytes, and an empty dynamic table in the
   * last 8.
   */
  private static byte[] library(int elfClass, int memoryBytes) {
    ByteBuffer file = ByteBuffer.allocate(184).order(ByteOrder.LITTLE_ENDIAN);
    file.put(4, (byte) elfClass).putLong(32, 64).putShort(54, (short) 56).putShort(56, (short) 2);
    file.putInt(64, 1).putLong(96, 184).putLong(104, memoryBytes).putLong(112, 4096);
    file.putInt(120, 2).putLong(136, 176);
    return file.array();
  }

  private void load(byte[] library) throws IOException, Failure {
    Path path = Files.write(folder.resolve("so"), library);
    LoadedLibrary.require(new Check.Loads("so", List.of(), List.of()), JudgedFile.of("so", path));
  }
}

package org.puffling.block;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.puffling.io.ByteSource;
import org.puffling.io.InvalidInputException;

class UpdaterTest {
  @Property(tries = 24, seed = "1")
  void survivesACutAtEveryChange(@ForAll @IntRange(min = 1, max = 4) int version, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    RandomUpdate update = new RandomUpdate(version, random);
    UpdateData data = update.data();
    boolean finished = false;
    for (int cut = 0; !finished; cut++) {
      VolatileStorage storage = new VolatileStorage(update.start);
      finished = run(data, storage, cut);
      if (random.nextInt(3) > 0) { // Otherwise only the process died, and the power goes later.
        storage.losePower(random);
      }
      run(data, storage, random.nextInt(16));
      storage.losePower(random);
      assertTrue(run(data, storage, Integer.MAX_VALUE));
      assertArrayEquals(update.end, storage.image.synced, "cut at change " + cut);
      assertTrue(storage.find(Storage.Kept.PROGRESS).isEmpty());
      assertTrue(storage.find(Storage.Kept.STASH).isEmpty());
    }
  }

  @Property(tries = 12, seed = "2")
  void startsAnewOnARestoredImage(
      @ForAll @IntRange(min = 1, max = 4) int version, @ForAll long seed) throws IOException {
    RandomUpdate update = new RandomUpdate(version, new Random(seed));
    boolean finished = false;
    for (int cut = 0; !finished; cut += 3) {
      VolatileStorage storage = new VolatileStorage(update.start);
      finished = run(update.data(), storage, cut);
      storage.image.now = update.start.clone();
      run(update.data(), storage, Integer.MAX_VALUE);
      assertArrayEquals(update.end, storage.image.now);
    }
  }

  @Property(tries = 40, seed = "3")
  void readsTheListThatItWrote(@ForAll @IntRange(min = 1, max = 4) int version, @ForAll long seed)
      throws IOException {
    RandomUpdate update = new RandomUpdate(version, new Random(seed));
    assertEquals(update.list, TransferList.read(update.data().list()));
  }

  @Test
  void refusesAnotherImageUnderAnUpdateWithoutHashes() throws IOException {
    RandomUpdate update = new RandomUpdate(2, new Random(1));
    VolatileStorage storage = new VolatileStorage(update.start);
    assertFalse(run(update.data(), storage, 30));
    new Random(2).nextBytes(storage.image.now);
    var refusal = assertThrows(InvalidInputException.class, () -> run(update.data(), storage, 0));
    assertEquals("APPLY-RESUME", refusal.ruleId());
  }

  @Test
  void resumesWithAListThatWasSavedAgain() throws IOException {
    RandomUpdate update = new RandomUpdate(4, new Random(1));
    UpdateData data = update.data();
    String text = new String(data.list().stream().readAllBytes(), UTF_8).replace("\n", "\r\n");
    String upper =
        Pattern.compile("\\p{XDigit}{40}")
            .matcher(text)
            .replaceAll(hash -> hash.group().toUpperCase(Locale.ROOT));
    ByteSource list = ByteSource.of("list", upper.getBytes(UTF_16));
    VolatileStorage storage = new VolatileStorage(update.start);
    assertFalse(run(data, storage, 30));

    UpdateData other = new UpdateData(list, data.newData(), grown(data.patchData()));
    var refusal = assertThrows(InvalidInputException.class, () -> run(other, storage, 0));
    assertTrue(refusal.reason().contains("other files was cut off"), refusal.reason());

    run(new UpdateData(list, data.newData(), data.patchData()), storage, Integer.MAX_VALUE);
    assertArrayEquals(update.end, storage.image.now);
  }

  @Test
  void commandsThatOverwriteNoSourceShareOneCheckpoint() throws IOException {
    StringBuilder list = new StringBuilder("1\n100\n");
    for (int block = 1; block <= 100; block++) {
      list.append("move 2,0,1 2,").append(block).append(',').append(block + 1).append('\n');
    }
    VolatileStorage storage = new VolatileStorage(new byte[BLOCK_BYTES]);
    ByteSource none = ByteSource.of("none", new byte[0]);
    run(
        new UpdateData(ByteSource.of("list", list.toString().getBytes(UTF_8)), none, none),
        storage,
        Integer.MAX_VALUE);
    assertEquals(3, storage.syncs); // The record's head, the image, and the last checkpoint.
  }

  @Test
  void keepsOutASecondRunAndLeavesOtherFilesAlone(@TempDir Path folder) throws IOException {
    Path image = Files.writeString(folder.resolve("image"), "x".repeat(BLOCK_BYTES));
    Path list = Files.writeString(folder.resolve("u.transfer.list"), "1\n1\nzero 2,0,1\n");
    BlockUpdate update = new BlockUpdate(image, folder.resolve("u")).stashIn(folder);
    try (FileStorage first = new FileStorage(image, list, null, false)) {
      first.lock();
      assertThrows(FileSystemException.class, update::apply);
    }
    update.apply();
    assertArrayEquals(new byte[BLOCK_BYTES], Files.readAllBytes(image));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(image, list), files.sorted().toList());
    }
  }

  private static ByteSource grown(ByteSource data) throws IOException {
    return ByteSource.of(
        data.name(), Arrays.copyOf(data.stream().readAllBytes(), (int) data.size() + 1));
  }

  /** Returns false if the run is cut off, which it is after that many changes. */
  private static boolean run(UpdateData data, VolatileStorage storage, int changes)
      throws IOException {
    storage.changesLeft = changes;
    try {
      new Updater(data, storage, Long.MAX_VALUE).apply();
      return true;
    } catch (VolatileStorage.Cut cut) {
      return false;
    }
  }
}

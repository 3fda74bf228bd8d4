package org.puffling.conformance.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.puffling.conformance.suite.Check;

/**
 * Random cases for {@code block diff}: two images whose files are kept, edited, renamed, doubled
 * and moved about, for any cache.
 */
final class RandomImages {
  private static final int BLOCK_BYTES = 4096;

  private record File(String path, byte[] content) {
    int blockCount() {
      return (content.length + BLOCK_BYTES - 1) / BLOCK_BYTES;
    }
  }

  private record Image(byte[] data, byte[] map) {}

  private RandomImages() {}

  static Draft diff(Choices choices) {
    List<File> oldFiles = new ArrayList<>();
    List<File> newFiles = new ArrayList<>();
    while (choices.between(0, 7) > 0) {
      File file = new File("/f" + oldFiles.size(), choices.bytes(choices.sized(1, 12) * 3000));
      oldFiles.add(file);
      for (int versions = choices.oneOf(List.of(1, 1, 1, 0, 2)); versions > 0; versions--) {
        newFiles.add(nextVersion(file, versions > 1 || choices.oneIn(4), newFiles.size(), choices));
      }
    }
    Image old = layOut(oldFiles, choices);
    Image target = layOut(newFiles, choices);

    Map<String, byte[]> inputs = new TreeMap<>(Map.of("old", old.data(), "new", target.data()));
    String cache = " --cache-size " + choices.sized(0, 40) * BLOCK_BYTES;
    String command =
        "block diff @old @new @update --list-version " + (4 - choices.between(0, 3)) + cache;
    if (!choices.oneIn(3)) {
      inputs.putAll(Map.of("old.map", old.map(), "new.map", target.map()));
      command += " --old-map @old.map --new-map @new.map";
    }
    byte[] result = Arrays.copyOf(old.data(), Math.max(old.data().length, target.data().length));
    System.arraycopy(target.data(), 0, result, 0, target.data().length); // It is never truncated.
    Check applies = Draft.then("block apply @old @update" + cache, "old", result);
    return Draft.holds("BLOCK-DIFF-CACHE", command, inputs, applies);
  }

  private static File nextVersion(File file, boolean isRenamed, int number, Choices choices) {
    byte[] content =
        switch (choices.between(0, 4)) {
          case 0, 1 -> file.content();
          case 2 -> Bytes.join(choices.bytes(choices.sized(1, 9000)), file.content());
          case 3 -> BsdiffCases.edited(file.content(), choices);
          default -> new byte[file.content().length];
        };
    return new File(isRenamed ? "/g" + number : file.path(), content);
  }

  /** Hands the blocks out in runs that are shuffled, so files are in pieces and in any order. */
  private static Image layOut(List<File> files, Choices choices) {
    int blockCount = 1 + files.stream().mapToInt(File::blockCount).sum() + choices.between(0, 5);
    int runBlocks = 21 - choices.between(1, 20);
    List<List<Integer>> runs = new ArrayList<>();
    for (int start = 1; start < blockCount; start += runBlocks) {
      runs.add(IntStream.range(start, Math.min(blockCount, start + runBlocks)).boxed().toList());
    }
    Collections.shuffle(runs, new Random(choices.between(0, 9999)));
    var free = runs.stream().flatMap(List::stream).iterator();

    byte[] data =
        choices.oneIn(2)
            ? choices.bytes(blockCount * BLOCK_BYTES)
            : new byte[blockCount * BLOCK_BYTES];
    StringBuilder map = new StringBuilder();
    for (File file : files) {
      byte[] padded = Arrays.copyOf(file.content(), file.blockCount() * BLOCK_BYTES);
      for (int index = 0; index < file.blockCount(); index++) {
        int block = free.next();
        System.arraycopy(padded, index * BLOCK_BYTES, data, block * BLOCK_BYTES, BLOCK_BYTES);
        map.append(index == 0 ? "\n" + file.path() : "").append(' ').append(block);
      }
    }
    return new Image(data, (map.toString().strip() + "\n").getBytes(UTF_8));
  }
}

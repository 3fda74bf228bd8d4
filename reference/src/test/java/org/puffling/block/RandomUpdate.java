package org.puffling.block;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;

/** Random commands, and what they make of an image when each is carried out whole in memory. */
final class RandomUpdate {
  private static final int BLOCKS = 10;

  final byte[] start = new byte[BLOCKS * BLOCK_BYTES];
  final byte[] end;
  final TransferList list;
  private final Random random;
  private final Map<String, byte[]> stashes = new TreeMap<>();
  private final ByteArrayOutputStream newData = new ByteArrayOutputStream();
  private final ByteArrayOutputStream patchData = new ByteArrayOutputStream();

  RandomUpdate(int version, Random random) throws IOException {
    this.random = random;
    random.nextBytes(start);
    end = start.clone();
    list = new TransferList(version, new ArrayList<>());
    for (int count = 0; count < 10; count++) {
      int kind = random.nextInt(version == 1 ? 3 : 0, 10);
      list.commands().add(kind < 3 ? stash() : kind < 8 ? reading(kind < 6) : fill(kind == 8));
    }
  }

  UpdateData data() throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    list.write(text);
    return new UpdateData(
        ByteSource.of("list", text.toByteArray()),
        ByteSource.of("new", newData.toByteArray()),
        ByteSource.of("patch", patchData.toByteArray()));
  }

  private Command stash() throws IOException {
    RangeSet blocks = blocks(random.nextInt(1, 3));
    String id = list.hasHashes() ? hash(read(blocks)) : Integer.toString(random.nextInt(3));
    if (stashes.remove(id) != null && random.nextBoolean()) {
      return new Command.Free(id);
    }
    stashes.put(id, read(blocks));
    return new Command.Stash(id, blocks);
  }

  private Command fill(boolean withZeros) {
    RangeSet target = blocks(2);
    byte[] bytes = new byte[2 * BLOCK_BYTES];
    if (!withZeros) {
      random.nextBytes(bytes);
      newData.writeBytes(bytes);
    }
    put(bytes, target, end);
    return withZeros ? new Command.Zero(target) : new Command.New(target);
  }

  private Command reading(boolean isMove) throws IOException {
    RangeSet image = blocks(random.nextInt(1, 4));
    String id = stashes.keySet().stream().findFirst().orElse("");
    byte[] stashed = stashes.getOrDefault(id, new byte[0]);
    int count = (int) image.size() + stashed.length / BLOCK_BYTES;
    RangeSet positions = id.isEmpty() ? RangeSet.of(0, count) : shuffled(count);
    Source.Part part = new Source.Part(id, positions.slice(image.size(), count));
    Source source =
        new Source(
            image, positions.slice(0, image.size()), id.isEmpty() ? List.of() : List.of(part));
    byte[] buffer = new byte[count * BLOCK_BYTES];
    put(read(image), source.imagePositions(), buffer);
    put(stashed, part.positions(), buffer);
    if (list.version() == 2) {
      stashes.remove(id);
    }
    RangeSet target = blocks(count);
    if (isMove) {
      put(buffer, target, end);
      return new Command.Move(hash(buffer), target, source);
    }
    byte[] result = buffer.clone();
    byte[] ones = new byte[buffer.length];
    for (int index = 0; index < ones.length; index++) {
      ones[index] = 1;
      result[index]++;
    }
    put(result, target, end);
    int offset = patchData.size();
    patchData.writeBytes("ENDSLEY/BSDIFF43".getBytes(UTF_8));
    for (long number : new long[] {ones.length, ones.length, 0, 0}) { // The size, and one triple.
      patchData.writeBytes(ByteBuffer.allocate(8).putLong(Long.reverseBytes(number)).array());
    }
    patchData.writeBytes(ones);
    return new Command.Patch(
        false, offset, patchData.size() - offset, hash(buffer), hash(result), target, source);
  }

  private RangeSet blocks(int count) {
    return shuffled(BLOCKS).slice(0, count);
  }

  private RangeSet shuffled(int count) {
    return RangeSet.of(random.ints(0, count).distinct().limit(count));
  }

  private byte[] read(RangeSet blocks) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    blocks.blocks().forEach(block -> bytes.write(end, block * BLOCK_BYTES, BLOCK_BYTES));
    return bytes.toByteArray();
  }

  private static void put(byte[] bytes, RangeSet blocks, byte[] into) {
    int[] numbers = blocks.blocks().toArray();
    for (int index = 0; index < numbers.length; index++) {
      System.arraycopy(bytes, index * BLOCK_BYTES, into, numbers[index] * BLOCK_BYTES, BLOCK_BYTES);
    }
  }

  private String hash(byte[] bytes) throws IOException {
    return list.hasHashes() ? Digest.SHA_1.hexOf(ByteSource.of("blocks", bytes)) : "";
  }
}

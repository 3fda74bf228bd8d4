package org.puffling.tools.compat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.puffling.conformance.command.CommandException;
import org.puffling.conformance.command.ExitCode;
import org.puffling.io.ByteSource;
import org.puffling.tools.compat.Ranges.Range;

/** Byte ranges of a file, read end to end as if they were the file. */
final class RangeSource extends ByteSource {
  private final ByteSource file;
  private final NavigableMap<Long, Range> byPosition = new TreeMap<>();

  RangeSource(ByteSource file, Ranges ranges) throws CommandException {
    super("the extents of " + file.name(), ranges.totalLength());
    this.file = file;
    long position = 0;
    for (Range range : ranges.list()) {
      if (!range.isHole()) {
        requireIn(file, range);
      }
      byPosition.put(position, range);
      position += range.length();
    }
  }

  /** Refuses a range that the file does not hold. */
  static void requireIn(ByteSource file, Range range) throws CommandException {
    if (range.end() > file.size()) {
      throw new CommandException(
          ExitCode.REFUSED,
          "%s: the extent %s reaches past the end at byte %s"
              .formatted(file.name(), range, file.size()));
    }
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      Map.Entry<Long, Range> entry = Objects.requireNonNull(byPosition.floorEntry(position + done));
      Range range = entry.getValue();
      long skipped = position + done - entry.getKey();
      int count = (int) Math.min(length - done, range.length() - skipped);
      if (range.isHole()) {
        Arrays.fill(into, offset + done, offset + done + count, (byte) 0);
      } else {
        file.read(range.offset() + skipped, into, offset + done, count);
      }
      done += count;
    }
  }
}

package org.puffling.tools.compat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.puffling.deflate.BitExtent;
import org.puffling.deflate.PuffExtent;
import org.puffling.io.TextLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A list such as {@code 0:4096,8192:100}, which the originals call extents. */
record Ranges(List<Range> list) {
  static final Ranges NONE = new Ranges(List.of());

  /** Far above any file, and low enough that no sum of two overflows when counted in bits. */
  private static final long MAX_NUMBER = 1L << 58;

  private static final Pattern RANGE =
      Pattern.compile("\\s*(-1|\\+?\\d{1,18}):\\s*(\\+?\\d{1,18})\\s*");

  /** In bits or in bytes, as the flag says. */
  record Range(long offset, long length) {
    /** Whether it lies nowhere: it reads as zeros, and what is written to it is dropped. */
    boolean isHole() {
      return offset < 0;
    }

    long end() {
      return offset + length;
    }

    @Override
    public String toString() {
      return offset + ":" + length;
    }
  }

  /** Reads a list of puffin. */
  static final class Plain implements ITypeConverter<Ranges> {
    @Override
    public Ranges convert(String text) {
      return parse(text, 0);
    }
  }

  /** Reads a list of bspatch, where the offset -1 makes a hole. */
  static final class WithHoles implements ITypeConverter<Ranges> {
    @Override
    public Ranges convert(String text) {
      return parse(text, -1);
    }
  }

  static Ranges ofDeflates(List<BitExtent> deflates) {
    return new Ranges(
        deflates.stream().map(each -> new Range(each.bitOffset(), each.bitLength())).toList());
  }

  static Ranges ofPuffs(List<PuffExtent> extents) {
    return new Ranges(
        extents.stream()
            .map(each -> new Range(each.puffByteOffset(), each.puffByteLength()))
            .toList());
  }

  List<BitExtent> asDeflates() {
    return list.stream().map(each -> new BitExtent(each.offset(), each.length())).toList();
  }

  boolean isEmpty() {
    return list.isEmpty();
  }

  long totalLength() {
    return list.stream().mapToLong(Range::length).sum();
  }

  /** As puffin logs it, with a comma after each range. */
  @Override
  public String toString() {
    return list.stream().map(range -> range + ",").collect(Collectors.joining());
  }

  private static Ranges parse(String text, long minOffset) {
    String items = text.strip().replaceFirst(",$", "");
    List<Range> list = new ArrayList<>();
    long totalLength = 0;
    for (String item : items.isEmpty() ? new String[0] : items.split(",", -1)) {
      Matcher numbers = RANGE.matcher(item);
      if (!numbers.matches() || Long.parseLong(numbers.group(1)) < minOffset) {
        throw new TypeConversionException(TextLine.quote(item) + " is not OFFSET:LENGTH");
      }
      Range range = new Range(Long.parseLong(numbers.group(1)), Long.parseLong(numbers.group(2)));
      totalLength += range.length();
      if (Math.max(range.end(), totalLength) > MAX_NUMBER) {
        throw new TypeConversionException(range + " reaches past the size of any file");
      }
      list.add(range);
    }
    return new Ranges(list);
  }
}

package org.puffling.conformance.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.puffling.conformance.command.CommandException;
import org.puffling.io.Digest;
import org.puffling.io.Internal;
import org.puffling.io.TextLine;

/** Part {@code number} of {@code count}, from 1. A file's name alone decides which part has it. */
@Internal
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern TEXT = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  /** Reads the value of {@code --shard}. */
  public static Shard parse(String text) throws CommandException {
    String problem =
        text.matches("0+/.*") ? "shards are counted from 1, not 0" : "use I/N with I from 1 to N";
    return of(text)
        .orElseThrow(
            () -> CommandException.usage("--shard " + TextLine.quote(text) + ": " + problem));
  }

  static Optional<Shard> of(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
            new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))))
        .filter(shard -> shard.number >= 1 && shard.number <= shard.count);
  }

  boolean has(String name) {
    long hash = ByteBuffer.wrap(Digest.SHA_256.start().digest(name.getBytes(UTF_8))).getLong();
    return Long.remainderUnsigned(hash, count) == number - 1;
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}

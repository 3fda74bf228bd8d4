package org.puffling.imgdiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.CRC32;

/**
 * Sorts the target's streams into those that the source has as they are, which are never inflated,
 * and changed ones. Each of the latter gets the likeliest source: by name, else by content, by base
 * name or by order.
 */
final class Pairing {
  /** A shorter stream costs less than the smallest deflate chunk. */
  private static final int MIN_DEFLATED_BYTES = 128;

  /** A changed stream, and the one from which to make it. */
  record Pair(WholeStream source, WholeStream target) {}

  private final List<WholeStream> sources;
  private final Set<WholeStream> unchanged = new HashSet<>();
  private final List<Pair> pairs = new ArrayList<>();

  Pairing(List<WholeStream> sources, List<WholeStream> targets) throws IOException {
    this.sources = sources;
    if (!sources.isEmpty()) {
      pair(targets, equalOrNamedPartners(targets));
    }
  }

  /** The source's streams that the target has too, byte for byte. */
  Set<WholeStream> unchanged() {
    return unchanged;
  }

  /** In the target's order. */
  List<Pair> pairs() {
    return pairs;
  }

  private record Partner(WholeStream source, boolean isEqual) {}

  private Map<WholeStream, Partner> equalOrNamedPartners(List<WholeStream> targets)
      throws IOException {
    Map<Long, WholeStream> byChecksum = new HashMap<>();
    for (WholeStream source : sources) {
      byChecksum.putIfAbsent(checksum(source), source);
    }
    Map<String, WholeStream> byName = byUnique(WholeStream::name);
    Map<WholeStream, Partner> partners = new HashMap<>();
    for (WholeStream target : targets) {
      WholeStream alike = byChecksum.get(checksum(target));
      WholeStream named = byName.get(target.name());
      if (alike != null && Arrays.equals(alike.bytes(), target.bytes())) {
        unchanged.add(alike);
        partners.put(target, new Partner(alike, true));
      } else if (named != null) {
        partners.put(target, new Partner(named, false));
      }
    }
    return partners;
  }

  private void pair(List<WholeStream> targets, Map<WholeStream, Partner> partners)
      throws IOException {
    Set<WholeStream> spare = new LinkedHashSet<>(sources);
    partners.values().forEach(partner -> spare.remove(partner.source()));
    Likeness likeness = new Likeness(spare);
    Map<String, WholeStream> byBaseName = byUnique(WholeStream::baseName);
    int next = 0;
    for (WholeStream target : targets) {
      Partner partner = partners.get(target);
      boolean isWanted =
          target.length() >= MIN_DEFLATED_BYTES && (partner == null || !partner.isEqual());
      WholeStream source = sources.get(Math.min(next, sources.size() - 1));
      if (partner != null) {
        source = partner.source();
      } else if (isWanted) {
        source =
            likeness.mostLike(target).orElse(byBaseName.getOrDefault(target.baseName(), source));
      }
      if (isWanted) {
        pairs.add(new Pair(source, target));
      }
      next =
          Collections.binarySearch(sources, source, Comparator.comparingInt(WholeStream::start))
              + 1;
    }
  }

  /** A name that is empty, or that several streams have, tells nothing. */
  private Map<String, WholeStream> byUnique(Function<WholeStream, String> naming) {
    Map<String, WholeStream> byName = new HashMap<>();
    Set<String> useless = new HashSet<>(Set.of(""));
    for (WholeStream source : sources) {
      if (byName.put(naming.apply(source), source) != null) {
        useless.add(naming.apply(source));
      }
    }
    useless.forEach(byName::remove);
    return byName;
  }

  private static long checksum(WholeStream stream) throws IOException {
    CRC32 crc = new CRC32();
    crc.update(stream.bytes());
    return ((long) stream.length() << Integer.SIZE) | crc.getValue();
  }
}

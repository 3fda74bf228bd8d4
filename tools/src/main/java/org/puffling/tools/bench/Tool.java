package org.puffling.tools.bench;

import java.util.List;
import java.util.Locale;

/** A way to make and apply a patch: ours, or a peer's. */
enum Tool {
  PUFFLING,
  PUFFLING_BEST,
  PUFFIN,
  BSDIFF,
  XDELTA3,
  ZSTD;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isOurs() {
    return this == PUFFLING || this == PUFFLING_BEST;
  }

  boolean isInstalled() {
    return switch (this) {
      case PUFFLING, PUFFLING_BEST, ZSTD -> true;
      case PUFFIN -> Programs.isInstalled(Programs.puffin());
      case BSDIFF -> Programs.isInstalled("bsdiff") && Programs.isInstalled("bspatch");
      case XDELTA3 -> Programs.isInstalled("xdelta3");
    };
  }

  List<String> diff(String source, String target, String patch) {
    return switch (this) {
      case PUFFLING -> Programs.puffling("diff", source, target, patch);
      case PUFFLING_BEST -> Programs.puffling("diff", source, target, patch, "--codec", "best");
      case PUFFIN -> puffin("puffdiff", source, target, patch);
      case BSDIFF -> List.of("bsdiff", source, target, patch);
      // Without -D it would run gzip on its inputs, and not rebuild the same bytes.
      case XDELTA3 ->
          List.of("xdelta3", "-e", "-9", "-S", "none", "-D", "-f", "-s", source, target, patch);
      case ZSTD -> zstd("diff", source, target, patch);
    };
  }

  List<String> patch(String source, String patch, String target) {
    return switch (this) {
      case PUFFLING, PUFFLING_BEST ->
          Programs.inSmallHeap(Programs.puffling("patch", source, patch, target));
      case PUFFIN -> puffin("puffpatch", source, target, patch);
      case BSDIFF -> List.of("bspatch", source, target, patch);
      case XDELTA3 -> List.of("xdelta3", "-d", "-D", "-R", "-f", "-s", source, patch, target);
      case ZSTD -> zstd("patch", source, patch, target);
    };
  }

  /** Puffin goes by a file's extension, and refuses one that it does not know. */
  private static List<String> puffin(String operation, String source, String target, String patch) {
    String type = source.endsWith(".jar") ? "zip" : source.endsWith(".gz") ? "gzip" : "raw";
    return List.of(
        Programs.puffin(),
        "--operation=" + operation,
        "--src_file=" + source,
        "--dst_file=" + target,
        "--patch_file=" + patch,
        "--src_file_type=" + type,
        "--dst_file_type=" + type);
  }

  private static List<String> zstd(String operation, String source, String in, String out) {
    return List.of(
        Programs.jdk("java"),
        "-XX:+UseSerialGC",
        "-cp",
        System.getProperty("java.class.path"),
        ZstdPeer.class.getName(),
        operation,
        source,
        in,
        out);
  }
}

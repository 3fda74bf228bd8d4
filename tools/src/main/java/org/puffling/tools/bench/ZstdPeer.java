package org.puffling.tools.bench;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.puffling.io.Internal;

/** Zstd's patch mode as a program: {@code diff OLD NEW PATCH} or {@code patch OLD PATCH NEW}. */
@Internal
public final class ZstdPeer {
  private static final int LEVEL = 19;
  private static final int LEAST_WINDOW_LOG = 10;

  private ZstdPeer() {}

  /** Runs one operation. */
  public static void main(String[] words) throws IOException {
    byte[] source = Files.readAllBytes(Path.of(words[1]));
    byte[] input = Files.readAllBytes(Path.of(words[2]));
    Files.write(
        Path.of(words[3]), words[0].equals("diff") ? diff(source, input) : patch(source, input));
  }

  /**
   * The source is the dictionary. The window and the match finder's tree, which holds half as many
   * positions as its size says, must reach across all of it.
   */
  private static byte[] diff(byte[] source, byte[] target) {
    int sizeLog =
        Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(source.length, target.length));
    int windowLog = Math.max(LEAST_WINDOW_LOG, sizeLog);
    try (ZstdCompressCtx zstd = new ZstdCompressCtx()) {
      zstd.setLevel(LEVEL).setWindowLog(windowLog).setChainLog(windowLog + 1);
      return zstd.loadDict(source).compress(target);
    }
  }

  private static byte[] patch(byte[] source, byte[] patch) {
    try (ZstdDecompressCtx zstd = new ZstdDecompressCtx()) {
      return zstd.loadDict(source)
          .decompress(patch, Math.toIntExact(Zstd.getFrameContentSize(patch)));
    }
  }
}

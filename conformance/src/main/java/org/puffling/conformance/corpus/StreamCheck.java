package org.puffling.conformance.corpus;

import java.io.IOException;
import java.util.List;
import java.util.zip.Checksum;
import java.util.zip.DataFormatException;
import org.puffling.conformance.command.Outcome;
import org.puffling.conformance.command.Text;
import org.puffling.container.DeflateStream;
import org.puffling.container.FileType;
import org.puffling.deflate.Block;
import org.puffling.io.ByteSource;
import org.puffling.io.RefusedInputException;
import org.puffling.io.UnsupportedInputException;

/** Has the JDK inflate each stream of a file, and says what is damaged and what is left alone. */
final class StreamCheck {
  private final ByteSource file;
  private final List<DeflateStream> streams;
  private final BlockCheck blockCheck;
  private final Findings findings;
  private final StatedChecksums stated;
  private final byte[] buffer = Inflation.newBuffer();

  /** In any other file, such as a program that reads zips, a zip signature is mere chance. */
  private final boolean isZip;

  StreamCheck(
      ByteSource file, List<DeflateStream> streams, BlockCheck blockCheck, Findings findings)
      throws IOException {
    this.file = file;
    this.streams = streams;
    this.blockCheck = blockCheck;
    this.findings = findings;
    this.stated = new StatedChecksums(file);
    this.isZip =
        file.has(0, StatedChecksums.ZIP_ENTRY)
            || (streams.stream().anyMatch(stream -> stream.container() == FileType.ZIP)
                && stated.hasZipEnd());
  }

  void run() throws IOException {
    for (DeflateStream stream : streams) {
      try {
        check(stream);
      } catch (Disagreement e) {
        findings.add(Finding.FAILED, describe(stream, Outcome.reason(e)));
      }
    }
    if (file.has(0, StatedChecksums.ZIP_ENTRY) && !stated.hasZipEnd()) {
      findings.add(Finding.DAMAGED, "the zip file lacks the end of its central directory");
    } else if (streams.isEmpty() && claimsToBeGzip()) {
      findings.add(Finding.DAMAGED, "gzip stream at byte 0: no whole signature is there");
    } else if (streams.isEmpty()) {
      findings.leftAlone("no gzip, zlib or zip stream was found");
    }
  }

  private boolean claimsToBeGzip() throws IOException {
    return file.has(0, "\u001F\u008B") || file.name().matches("(?is).*\\.t?gz");
  }

  private void check(DeflateStream stream) throws IOException {
    RefusedInputException trouble = stream.trouble();
    if (trouble instanceof UnsupportedInputException) {
      findings.leftAlone(describe(stream, trouble.reason()));
    } else if (trouble == null && stream.blocks().isEmpty()) {
      if (!stream.name().endsWith("/")) { // A folder's entry has nothing to leave alone.
        findings.leftAlone(describe(stream, "it is stored, not compressed"));
      }
      stated.faultOfStored(stream).ifPresent(fault -> damaged(stream, fault));
    } else {
      explainBlocks(stream);
      if (trouble != null) {
        damaged(stream, trouble.reason());
      }
      boolean hasHeader = stream.byteOffset() > stream.headerByteOffset();
      if (hasHeader || stream.container() == FileType.DEFLATE) {
        inflate(stream);
      }
    }
  }

  private void explainBlocks(DeflateStream stream) {
    int storedBlocks = 0;
    for (Block block : stream.blocks()) {
      RefusedInputException loss = block.loss();
      if (loss != null) {
        findings.leftAlone(describe(stream, loss.reason()));
      } else if (!block.isWorthPuffing()) {
        storedBlocks++;
      }
    }
    if (storedBlocks > 0) {
      findings.leftAlone(
          describe(
              stream,
              "stored blocks, %s of %s, are not compressed"
                  .formatted(storedBlocks, stream.blocks().size())));
    }
  }

  private void inflate(DeflateStream stream) throws IOException {
    Checksum checksum = StatedChecksums.checksumFor(stream);
    try (Inflation inflation = new Inflation(file, stream.byteOffset(), checksum, buffer)) {
      boolean needsDictionary = stated.needsDictionary(stream);
      if (needsDictionary) {
        inflation.assumeDictionary();
      }
      for (Block block : stream.blocks()) {
        inflation.allowUpTo(block.extent().bitEnd());
        if (block.isWorthPuffing()) {
          blockCheck.check(block.extent(), inflation);
        } else {
          inflation.skipRest();
        }
      }
      inflation.allowUpTo(8 * file.size());
      inflation.skipRest();
      long byteEnd = stream.trouble() == null ? stream.byteEnd() : -1;
      if (inflation.byteEnd() != byteEnd) {
        throw new Disagreement(
            "we find %s, but the JDK finds %s".formatted(end(byteEnd), end(inflation.byteEnd())));
      }
      if (stream.trouble() == null && !needsDictionary) {
        stated
            .faultOf(stream, checksum.getValue(), inflation.size())
            .ifPresent(fault -> damaged(stream, fault));
      }
    } catch (DataFormatException e) {
      // Puffing takes more than inflating does, such as a copy from before the stream's start.
      if (stream.trouble() == null) {
        damaged(stream, "it can be puffed, but the JDK's inflater says: " + e.getMessage());
      }
    }
  }

  private void damaged(DeflateStream stream, String reason) {
    if (stream.container() == FileType.ZIP && !isZip && stream.blocks().isEmpty()) {
      findings.leftAlone(describe(stream, "probably a signature by chance: " + reason));
    } else {
      findings.add(Finding.DAMAGED, describe(stream, reason));
    }
  }

  private static String end(long byteEnd) {
    return byteEnd < 0 ? "no end" : "the end at byte " + byteEnd;
  }

  private static String describe(DeflateStream stream, String reason) {
    String name = stream.name().isEmpty() ? "" : " '" + Text.oneLine(stream.name()) + "'";
    return "%s stream%s at byte %s: %s"
        .formatted(Text.word(stream.container()), name, stream.headerByteOffset(), reason);
  }
}

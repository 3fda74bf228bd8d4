package org.puffling.block.image;

import static org.puffling.block.RangeSet.BLOCK_BYTES;
import static org.puffling.block.image.ImageRule.SPARSE_CHUNK;
import static org.puffling.block.image.ImageRule.SPARSE_CRC;
import static org.puffling.block.image.ImageRule.SPARSE_HEADER;
import static org.puffling.block.image.ImageRule.SPARSE_LIMITS;
import static org.puffling.block.image.ImageRule.SPARSE_TOTAL;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.puffling.block.RangeSet;
import org.puffling.block.RangeSet.Range;
import org.puffling.block.image.Chunk.ChunkType;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;

/** Checks a sparse image and finds its chunks. Raw payloads are stepped over. */
final class SparseReader {
  static final int HEADER_BYTES = 28;

  private final ByteSource file;
  private final Fields fields;
  private final List<Chunk> chunks = new ArrayList<>();
  private long position;
  private int chunkHeaderBytes;
  private int totalBlocks;
  private int nextBlock;

  private final CRC32 crc = new CRC32();
  private int chunksInCrc;
  private boolean allRaw = true;

  private SparseReader(ByteSource file, Fields fields) {
    this.file = file;
    this.fields = fields;
  }

  static Image read(ByteSource file, Fields fields) throws IOException {
    return new SparseReader(file, fields).read();
  }

  private Image read() throws IOException {
    long chunkCount = readHeader();
    for (long index = 0; index < chunkCount; index++) {
      readChunk(fields.part(position, "chunk " + index));
    }
    if (nextBlock != totalBlocks) {
      throw file.at(16)
          .invalid(SPARSE_TOTAL, "the chunks hold %d blocks, not %d", nextBlock, totalBlocks);
    }
    List<Range> defined =
        chunks.stream()
            .filter(chunk -> chunk.type() != ChunkType.DONT_CARE)
            .map(chunk -> new Range(chunk.start(), chunk.end()))
            .toList();
    return new Image(new SparseData(file, chunks, totalBlocks), RangeSet.of(defined), file.size());
  }

  /** Returns the chunk count. */
  private long readHeader() throws IOException {
    ByteReader in = new ByteReader(file, SPARSE_HEADER).explainTo(fields);
    in.explain("magic", in.bytes(4, "magic"));
    int major = in.u16le("major version");
    in.require(major == 1, SPARSE_HEADER, "the major version is %d, not 1", major);
    in.u16le("minor version");
    position = in.u16le("header size");
    in.require(position >= HEADER_BYTES, SPARSE_HEADER, "the header size is only %d", position);
    chunkHeaderBytes = in.u16le("chunk header size");
    in.require(
        chunkHeaderBytes >= Chunk.HEADER_BYTES,
        SPARSE_HEADER,
        "the chunk header size is only %d",
        chunkHeaderBytes);
    long blockBytes = in.u32le("block size");
    in.require(
        blockBytes > 0 && blockBytes % 4 == 0,
        SPARSE_HEADER,
        "the block size is %d, not a positive multiple of 4",
        blockBytes);
    if (blockBytes != BLOCK_BYTES) {
      throw in.place()
          .unsupported(SPARSE_LIMITS, "the block size is %d, not %d", blockBytes, BLOCK_BYTES);
    }
    long total = in.u32le("total blocks");
    if (total > Image.MAX_BLOCKS) {
      throw in.place()
          .unsupported(
              SPARSE_LIMITS, "%d blocks are past the limit of %d", total, Image.MAX_BLOCKS);
    }
    totalBlocks = (int) total;
    long chunkCount = in.u32le("chunk count");
    in.u32le("checksum");
    in.skip(position - HEADER_BYTES, "rest of the header");
    return chunkCount;
  }

  private void readChunk(Fields part) throws IOException {
    ByteReader in = new ByteReader(file.from(position), SPARSE_CHUNK).explainTo(part);
    ChunkType type = readType(in);
    in.u16le("reserved");
    long blocks = in.u32le("blocks");
    in.require(
        type != ChunkType.CRC || blocks == 0, SPARSE_CHUNK, "a CRC chunk has %d blocks", blocks);
    int left = totalBlocks - nextBlock;
    in.require(
        blocks <= left, SPARSE_TOTAL, "the chunk has %d blocks, and %d are left", blocks, left);
    long size = in.u32le("size");
    long needed = chunkHeaderBytes + type.payloadBytes(blocks);
    in.require(size == needed, SPARSE_CHUNK, "the chunk's size is %d, not %d", size, needed);
    long room = file.size() - position;
    in.require(size <= room, SPARSE_CHUNK, "the file has %d of the chunk's %d bytes", room, size);
    in.skip(chunkHeaderBytes - Chunk.HEADER_BYTES, "rest of the chunk header");
    long value =
        switch (type) {
          case RAW -> position + chunkHeaderBytes;
          case FILL -> in.u32le("pattern");
          case DONT_CARE -> 0;
          case CRC -> in.u32le("CRC");
        };
    // After any other kind of chunk, libsparse writes a value that is not the output's CRC.
    allRaw &= type == ChunkType.RAW || type == ChunkType.CRC;
    if (type == ChunkType.CRC && allRaw) {
      long actual = crcSoFar();
      in.require(value == actual, SPARSE_CRC, "the CRC is %08x, not %08x", value, actual);
    }
    if (blocks > 0) {
      Chunk chunk = new Chunk(type, nextBlock, nextBlock + (int) blocks, value);
      part.add(0, size, "output", "blocks " + chunk.start() + "-" + (chunk.end() - 1));
      chunks.add(chunk);
      nextBlock = chunk.end();
    }
    position += size;
  }

  private static ChunkType readType(ByteReader in) throws IOException {
    in.begin();
    long code = in.nextLittleEndian(2, "type");
    Optional<ChunkType> type =
        Arrays.stream(ChunkType.values()).filter(known -> known.code == code).findAny();
    in.require(type.isPresent(), SPARSE_CHUNK, "the chunk's type is 0x%04X", code);
    in.explain("type", type.orElseThrow().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    return type.orElseThrow();
  }

  private long crcSoFar() throws IOException {
    for (; chunksInCrc < chunks.size(); chunksInCrc++) {
      Chunk chunk = chunks.get(chunksInCrc);
      file.slice(chunk.value(), ChunkType.RAW.payloadBytes(chunk.blocks()))
          .copyTo(new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
    }
    return crc.getValue();
  }
}

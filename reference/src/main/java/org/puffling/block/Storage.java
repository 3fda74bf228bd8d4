package org.puffling.block;

import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.util.Optional;
import org.puffling.io.ByteSource;

/**
 * All that an update can change: the image, and two files in the stash folder. A change may be lost
 * with the power until it has been synced.
 */
interface Storage {
  /** The files in the stash folder. */
  enum Kept {
    STASH,
    PROGRESS
  }

  /** One file or device. */
  interface Disk {
    String name();

    long size() throws IOException;

    /** Reads what is there now, and zeros past the end. */
    void read(long position, byte[] into, int offset, int length) throws IOException;

    void write(long position, byte[] bytes) throws IOException;

    void sync() throws IOException;

    /** A view of every block that can be named, which follows later writes. */
    default ByteSource blocks() {
      return new ByteSource(name(), (long) Integer.MAX_VALUE * BLOCK_BYTES) {
        @Override
        public void read(long position, byte[] into, int offset, int length) throws IOException {
          Disk.this.read(position, into, offset, length);
        }
      };
    }
  }

  Disk image();

  /** Whether the image is a device, which cannot grow. */
  boolean isDevice();

  /** Fails unless this many more bytes fit into the image's file system and the stash's. */
  void requireRoom(long imageBytes, long stashBytes) throws IOException;

  Optional<Disk> find(Kept file) throws IOException;

  /** Makes a file that does not exist. */
  Disk create(Kept file) throws IOException;

  /** Deletes a file if it exists. */
  void delete(Kept file) throws IOException;

  /** Makes lasting which files exist. */
  void syncFolder() throws IOException;

  /** The note on the image (APPLY-AGAIN), or "". */
  String note();

  /** Leaves a note on the image, if its file system can hold one. */
  void leaveNote(String note);
}

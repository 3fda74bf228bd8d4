package org.puffling.block;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** Storage in memory, which can be cut off at any change and then lose what was not synced. */
final class VolatileStorage implements Storage {
  private static final int SECTOR_BYTES = 512;

  /** The moment of the cut. */
  static final class Cut extends IOException {}

  final MemoryDisk image = new MemoryDisk();
  int changesLeft = Integer.MAX_VALUE;
  int syncs;
  private final Map<Kept, MemoryDisk> files = new HashMap<>();
  private final Map<Kept, MemoryDisk> syncedFiles = new HashMap<>();
  private String note = "";

  VolatileStorage(byte[] content) {
    image.now = content.clone();
    image.synced = content.clone();
  }

  /** Each sector, length and name that was not synced is kept or lost by itself. */
  void losePower(Random random) {
    image.losePower(random);
    for (Kept name : Kept.values()) {
      MemoryDisk file = (random.nextBoolean() ? files : syncedFiles).get(name);
      files.remove(name);
      syncedFiles.remove(name);
      if (file != null) {
        file.losePower(random);
        files.put(name, file);
        syncedFiles.put(name, file);
      }
    }
  }

  private void change() throws Cut {
    if (changesLeft-- <= 0) {
      throw new Cut();
    }
  }

  @Override
  public Disk image() {
    return image;
  }

  @Override
  public boolean isDevice() {
    return false;
  }

  @Override
  public void requireRoom(long imageBytes, long stashBytes) {}

  @Override
  public Optional<Disk> find(Kept file) {
    return Optional.ofNullable(files.get(file));
  }

  @Override
  public Disk create(Kept name) throws Cut {
    change();
    MemoryDisk file = new MemoryDisk();
    files.put(name, file);
    return file;
  }

  @Override
  public void delete(Kept file) throws Cut {
    change();
    files.remove(file);
  }

  @Override
  public void syncFolder() throws Cut {
    change();
    syncedFiles.clear();
    syncedFiles.putAll(files);
  }

  @Override
  public String note() {
    return note;
  }

  @Override
  public void leaveNote(String text) {
    note = text;
  }

  final class MemoryDisk implements Disk {
    byte[] now = new byte[0];
    byte[] synced = new byte[0];

    @Override
    public String name() {
      return "memory";
    }

    @Override
    public long size() {
      return now.length;
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) {
      int start = (int) Math.min(position, now.length);
      System.arraycopy(Arrays.copyOfRange(now, start, start + length), 0, into, offset, length);
    }

    @Override
    public void write(long position, byte[] bytes) throws Cut {
      change();
      if (position + bytes.length > now.length) {
        now = Arrays.copyOf(now, (int) position + bytes.length);
      }
      System.arraycopy(bytes, 0, now, (int) position, bytes.length);
    }

    @Override
    public void sync() throws Cut {
      change();
      syncs++;
      synced = now.clone();
    }

    void losePower(Random random) {
      byte[] left = Arrays.copyOf(synced, random.nextInt(synced.length, now.length + 1));
      for (int start = 0; start < left.length; start += SECTOR_BYTES) {
        if (random.nextBoolean()) {
          System.arraycopy(now, start, left, start, Math.min(SECTOR_BYTES, left.length - start));
        }
      }
      now = left;
      synced = left.clone();
    }
  }
}

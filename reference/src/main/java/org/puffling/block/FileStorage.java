package org.puffling.block;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;

/** The real files of an update. The image is locked for as long as this is open. */
final class FileStorage implements Storage, Closeable {
  private static final String NOTE_ATTRIBUTE = "puffling.update";
  private static final int MAX_NOTE_BYTES = 128;

  private final Path imagePath;
  private final FileDisk image;
  private final boolean readOnly;
  private final Path folder;
  private final String namePrefix;
  private final List<FileChannel> opened = new ArrayList<>();
  private boolean ownsFolder;
  private @Nullable FileLock lock;
  private String note = "";

  FileStorage(Path imagePath, Path prefix, @Nullable Path stashFolder, boolean readOnly)
      throws IOException {
    this.imagePath = imagePath;
    this.readOnly = readOnly;
    if (Files.isDirectory(imagePath)) {
      throw new FileSystemException(imagePath.toString(), null, "is a folder, not an image");
    }
    Path real = imagePath.toRealPath();
    // What lies beside a device is in memory, and would be lost with the power.
    Path usual = Path.of((isDevice() ? prefix.toAbsolutePath() : real) + ".stash");
    folder = stashFolder == null ? usual : stashFolder.toAbsolutePath();
    if (Files.exists(folder, NOFOLLOW_LINKS) && !Files.isDirectory(folder)) {
      throw new NotDirectoryException(folder.toString());
    }
    ownsFolder = folder.equals(usual);
    // Any other folder may serve several images.
    String pathHash = Digest.SHA_1.hexOf(ByteSource.of("path", real.toString().getBytes(UTF_8)));
    namePrefix = ownsFolder && !isDevice() ? "puffling." : "puffling-" + pathHash + ".";
    image = open(imagePath);
  }

  /** Keeps other runs out, or fails if one is at work. */
  void lock() throws IOException {
    takeLock();
    try {
      ByteBuffer value = ByteBuffer.allocate(MAX_NOTE_BYTES);
      attributes().read(NOTE_ATTRIBUTE, value);
      note = UTF_8.decode(value.flip()).toString();
    } catch (IOException noNote) {
      note = "";
    }
    takeLock(); // Reading the note opened and closed the file, which ends a POSIX lock.
  }

  private void takeLock() throws IOException {
    try {
      if (lock != null) {
        lock.release();
      }
      lock = image.channel().tryLock(0, Long.MAX_VALUE, readOnly);
    } catch (OverlappingFileLockException heldByThisProcess) {
      lock = null;
    }
    if (lock == null) {
      throw new FileSystemException(image.name(), null, "another update is at work on it");
    }
  }

  @Override
  public Disk image() {
    return image;
  }

  @Override
  public boolean isDevice() {
    return !Files.isRegularFile(imagePath);
  }

  @Override
  public void requireRoom(long imageBytes, long stashBytes) throws IOException {
    requireRoom(imagePath, imageBytes);
    requireRoom(folder, stashBytes);
  }

  private static void requireRoom(Path path, long bytes) throws IOException {
    // A file system that cannot tell, like a path that does not exist yet, has a total of 0.
    java.io.File place = existingPartOf(path).toFile();
    if (place.getTotalSpace() > 0 && bytes > place.getUsableSpace()) {
      throw new FileSystemException(
          path.toString(),
          null,
          "needs " + bytes + " more bytes, and " + place.getUsableSpace() + " are free");
    }
  }

  private static Path existingPartOf(Path path) {
    Path parent = path.getParent();
    return parent == null || Files.exists(path) ? path : existingPartOf(parent);
  }

  @Override
  public Optional<Disk> find(Kept file) throws IOException {
    return Files.isRegularFile(path(file), NOFOLLOW_LINKS)
        ? Optional.of(open(path(file)))
        : Optional.empty();
  }

  @Override
  public Disk create(Kept file) throws IOException {
    makeFolder(folder);
    return open(Files.createFile(path(file)));
  }

  private void makeFolder(Path path) throws IOException {
    Path parent = path.getParent();
    if (parent != null && !Files.isDirectory(path)) {
      makeFolder(parent);
      Files.createDirectories(path);
      sync(parent);
      ownsFolder = true;
    }
  }

  @Override
  public void delete(Kept file) throws IOException {
    Files.deleteIfExists(path(file));
  }

  @Override
  public void syncFolder() throws IOException {
    if (Files.isDirectory(folder)) {
      sync(folder);
    }
  }

  /** Removes the folder if it is empty, unless it was the user's before. */
  void removeFolder() {
    if (ownsFolder && Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      var unused = folder.toFile().delete();
    }
  }

  @Override
  public String note() {
    return note;
  }

  @Override
  public void leaveNote(String text) {
    try {
      attributes().write(NOTE_ATTRIBUTE, UTF_8.encode(text));
      image.channel().force(true);
    } catch (IOException noAttributes) {
      // The image is right all the same. Only a needless second run would go unnoticed.
    }
  }

  @Override
  public void close() throws IOException {
    for (FileChannel channel : opened) {
      channel.close();
    }
  }

  private UserDefinedFileAttributeView attributes() throws IOException {
    var view = Files.getFileAttributeView(imagePath, UserDefinedFileAttributeView.class);
    if (view == null || isDevice()) {
      throw new IOException("no extended attributes");
    }
    return view;
  }

  private Path path(Kept file) {
    return folder.resolve(namePrefix + file.name().toLowerCase(Locale.ROOT));
  }

  private FileDisk open(Path path) throws IOException {
    FileChannel channel = FileChannel.open(path, readOnly ? Set.of(READ) : Set.of(READ, WRITE));
    opened.add(channel);
    return new FileDisk(path.toString(), channel);
  }

  private static void sync(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel channel = FileChannel.open(folder)) { // Windows can open no folder.
        channel.force(true);
      }
    }
  }
}

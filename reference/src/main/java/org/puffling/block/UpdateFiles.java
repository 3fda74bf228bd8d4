package org.puffling.block;

import static org.puffling.block.BlockRule.APPLY_NEW;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;

/** Finds and opens the three files of an update by their common prefix. */
final class UpdateFiles implements Closeable {
  private static final String LIST = ".transfer.list";

  private final String prefix;
  private final Path image;
  private final List<FileSource> opened = new ArrayList<>();

  /** The prefix may also be as a shell completes it: with a dot, or as the whole list's name. */
  UpdateFiles(Path prefix, Path image) {
    String given = prefix.toString();
    this.prefix =
        Files.exists(Path.of(given + LIST))
            ? given
            : given.replaceFirst("\\.(transfer\\.list)?$", "");
    this.image = image;
  }

  UpdateData open() throws IOException {
    ByteSource list = open(LIST);
    Set<Class<?>> kinds = new HashSet<>();
    ListFile.scan(list, (command, line) -> kinds.add(command.getClass()));
    ByteSource patchData = open(".patch.dat", kinds.contains(Command.Patch.class));
    if (!exists(".new.dat.br")) {
      return new UpdateData(list, open(".new.dat", kinds.contains(Command.New.class)), patchData);
    }
    ByteSource compressed = open(".new.dat.br");
    if (exists(".new.dat") && !NewData.agree(open(".new.dat"), compressed)) {
      throw compressed
          .at(0)
          .invalid(APPLY_NEW, "%s.new.dat holds other blocks; remove the wrong one", prefix);
    }
    return new UpdateData(list, compressed, patchData);
  }

  @Override
  public void close() throws IOException {
    for (FileSource file : opened) {
      file.close();
    }
  }

  private boolean exists(String suffix) {
    return Files.exists(Path.of(prefix + suffix));
  }

  private ByteSource open(String suffix, boolean isNeeded) throws IOException {
    return isNeeded || exists(suffix) ? open(suffix) : ByteSource.of(prefix + suffix, new byte[0]);
  }

  private ByteSource open(String suffix) throws IOException {
    Path path = Path.of(prefix + suffix);
    FileSource file = FileSource.open(path);
    opened.add(file);
    if (Files.isSameFile(path, image)) {
      throw new FileSystemException(image.toString(), null, "is part of the update, not an image");
    }
    return file;
  }
}

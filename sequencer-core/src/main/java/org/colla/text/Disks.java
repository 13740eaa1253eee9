package org.colla.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.colla.Internal;
import org.jspecify.annotations.Nullable;

/** Makes disks out of texts in memory, or out of other disks. */
@Internal
public final class Disks {
  /** Gives a file's content, or null if there is no such file. */
  public interface Contents<T> {
    @Nullable T of(Path file) throws IOException;
  }

  private Disks() {}

  /** A disk that holds these texts, as in {@code inMemory(map::get)}. Its folders are empty. */
  public static Disk inMemory(Contents<String> texts) {
    return new Composite(
        file -> {
          String text = texts.of(file);
          return text == null ? null : text.getBytes(StandardCharsets.UTF_8);
        },
        folder -> List.of());
  }

  /** A disk that tells the observer of each file before reading it, even if the file is missing. */
  public static Disk observed(Disk disk, Consumer<Path> observer) {
    return withFiles(
        disk,
        file -> {
          observer.accept(file);
          return disk.read(file);
        });
  }

  /** A disk that lists the folders of {@code disk}, and takes its files from {@code files}. */
  public static Disk withFiles(Disk disk, Contents<byte[]> files) {
    return new Composite(files, disk::list);
  }

  private record Composite(Contents<byte[]> files, Contents<List<String>> folders) implements Disk {
    @Override
    public byte[] read(Path file) throws IOException {
      return existing(file, files.of(file));
    }

    @Override
    public List<String> list(Path folder) throws IOException {
      return existing(folder, folders.of(folder));
    }

    private static <T> T existing(Path path, @Nullable T content) throws NoSuchFileException {
      if (content == null) {
        throw new NoSuchFileException(path.toString());
      }
      return content;
    }
  }
}

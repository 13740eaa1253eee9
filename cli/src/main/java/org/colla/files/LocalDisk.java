package org.colla.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.colla.text.Disk;

/** Reads real files. Its exceptions give the cause in words for the user. */
public final class LocalDisk implements Disk {
  private static final int LARGEST_MB = 64;

  @Override
  public byte[] read(Path file) throws IOException {
    try {
      // A pipe or a device could keep its reader waiting for ever.
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new IOException(
            Files.isDirectory(file) ? "it is a folder" : "it is not a plain file");
      }
      if (Files.size(file) > (long) LARGEST_MB << 20) {
        throw new IOException("it is larger than " + LARGEST_MB + " MB");
      }
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      // The exception keeps its type, since an inserted file is then looked for elsewhere.
      throw new NoSuchFileException(null, null, causeOf(e));
    } catch (FileSystemException e) {
      throw new IOException(causeOf(e), e);
    }
  }

  @Override
  public List<String> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    } catch (FileSystemException e) {
      throw new IOException(causeOf(e), e);
    }
  }

  /** Why a file could not be read or written, without its name. */
  public static String causeOf(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NotDirectoryException) {
      return "it is not a folder";
    }
    String cause =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(cause, "the system gives no reason");
  }
}

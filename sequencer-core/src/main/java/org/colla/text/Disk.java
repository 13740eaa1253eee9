package org.colla.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The files that a score may read. The core does no I/O of its own. */
public interface Disk {
  byte[] read(Path file) throws IOException;

  /** Reads a file, and refuses it if it is larger than the limit. */
  default byte[] read(Path file, int megabytes) throws IOException {
    byte[] bytes = read(file);
    if (bytes.length > (long) megabytes << 20) {
      throw new IOException("it is larger than " + megabytes + " MB");
    }
    return bytes;
  }

  /** The names in a folder, sorted. */
  List<String> list(Path folder) throws IOException;
}

package org.colla.runtime;

import java.io.IOException;
import java.nio.file.Path;

/** Gives the engine another score, for {@code /colla/load} and {@code antescofo::score}. */
@FunctionalInterface
public interface Shelf {
  /** Returns a score. In a concert it is called on the real-time thread, so must use no disk. */
  Program.Reading take(Path file) throws IOException;
}

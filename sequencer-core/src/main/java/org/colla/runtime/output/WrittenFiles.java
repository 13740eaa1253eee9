package org.colla.runtime.output;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Caches the files that the score wrote last. Older ones have long since reached the disk. */
final class WrittenFiles {
  private static final int MOST_CHARACTERS = 16_000_000;

  /** The memory that a cached file takes besides its text, in characters. */
  private static final int OVERHEAD = 500;

  private final Map<Path, String> texts = new LinkedHashMap<>();
  private long characters;

  @Nullable String get(Path file) {
    return texts.get(file);
  }

  void put(Path file, String text) {
    remove(file);
    texts.put(file, text);
    characters += OVERHEAD + text.length();
    while (characters > MOST_CHARACTERS && texts.size() > 1) {
      remove(texts.keySet().iterator().next());
    }
  }

  void remove(Path file) {
    String text = texts.remove(file);
    characters -= text == null ? 0 : OVERHEAD + text.length();
  }
}

package org.colla.runtime.output;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files that the score wrote last. The disk has long caught up with those before them. */
final class WrittenFiles {
  private static final int MOST_CHARACTERS = 16_000_000;

  /** What keeping a file costs beside its text. */
  private static final int UPKEEP = 500;

  private final Map<Path, String> texts = new LinkedHashMap<>();
  private long characters;

  @Nullable String get(Path file) {
    return texts.get(file);
  }

  void put(Path file, String text) {
    remove(file);
    texts.put(file, text);
    characters += UPKEEP + text.length();
    while (characters > MOST_CHARACTERS && texts.size() > 1) {
      remove(texts.keySet().iterator().next());
    }
  }

  void remove(Path file) {
    String text = texts.remove(file);
    characters -= text == null ? 0 : UPKEEP + text.length();
  }
}

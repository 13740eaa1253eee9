package org.colla.runtime.base;

import java.util.Collection;
import org.colla.text.Spelling;

/** Formats what the user wrote, and what they may have meant, for error messages. */
public final class Hints {
  private Hints() {}

  public static String quoted(String word) {
    return '"' + (word.length() > 60 ? word.substring(0, 60) + "..." : word) + '"';
  }

  public static String hint(String word, Collection<String> known) {
    return Spelling.nearest(word, known)
        .map(near -> "; did you mean " + quoted(near) + "?")
        .orElse("");
  }
}

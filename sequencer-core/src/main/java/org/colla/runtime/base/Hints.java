package org.colla.runtime.base;

import java.util.Collection;
import org.colla.text.Spelling;

/** Words the parts of error messages that name what the user wrote, or may have meant. */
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

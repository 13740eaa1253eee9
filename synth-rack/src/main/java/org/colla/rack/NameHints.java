package org.colla.rack;

import java.util.Collection;
import org.colla.text.Spelling;

/** Quotes names in the rack's error messages, and suggests known ones. */
final class NameHints {
  private NameHints() {}

  static String quoted(String word) {
    return '"' + (word.length() > 80 ? word.substring(0, 80) + "..." : word) + '"';
  }

  /** Quotes an unknown name, and adds the nearest known one, or all of them if they are few. */
  static String unknown(String word, Collection<String> known) {
    String few =
        known.isEmpty() || known.size() > 10 ? "" : "; the choice is " + String.join(", ", known);
    return quoted(word)
        + Spelling.nearest(word, known)
            .map(near -> "; did you mean " + quoted(near) + "?")
            .orElse(few);
  }
}

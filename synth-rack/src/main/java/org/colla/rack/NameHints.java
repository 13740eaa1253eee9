package org.colla.rack;

import java.util.Collection;
import org.colla.text.Spelling;

/** The wording that the rack's messages share. */
final class NameHints {
  private NameHints() {}

  static String quoted(String word) {
    return '"' + (word.length() > 80 ? word.substring(0, 80) + "..." : word) + '"';
  }

  /** A name that is not known, and the nearest that is; or all of them, if they are few. */
  static String unknown(String word, Collection<String> known) {
    String few =
        known.isEmpty() || known.size() > 10 ? "" : "; the choice is " + String.join(", ", known);
    return quoted(word)
        + Spelling.nearest(word, known)
            .map(near -> "; did you mean " + quoted(near) + "?")
            .orElse(few);
  }
}

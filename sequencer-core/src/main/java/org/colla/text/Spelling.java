package org.colla.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Suggests the known name that the user may have meant by an unknown one. */
public final class Spelling {
  private Spelling() {}

  /** The known name fewest typos away, if any is near. A tie goes to the first alphabetically. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    String typed = word.toLowerCase(Locale.ROOT);
    int fewest = Math.min(3, Math.max(1, (word.length() + 1) / 3));
    String best = null;
    for (String name : known) {
      if (Math.abs(name.length() - word.length()) > fewest
          || name.length() > 200
          || name.equals(word)) {
        continue;
      }
      int distance = editDistance(typed, name.toLowerCase(Locale.ROOT));
      boolean better =
          distance < fewest || (distance == fewest && (best == null || name.compareTo(best) < 0));
      if (better && distance < word.length()) {
        fewest = distance;
        best = name;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Counts the letters added, dropped, changed, or swapped with their neighbour. */
  private static int editDistance(String a, String b) {
    int[][] table = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          table[i][j] = i + j;
          continue;
        }
        int change = table[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        table[i][j] = Math.min(change, 1 + Math.min(table[i - 1][j], table[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          table[i][j] = Math.min(table[i][j], 1 + table[i - 2][j - 2]);
        }
      }
    }
    return table[a.length()][b.length()];
  }
}

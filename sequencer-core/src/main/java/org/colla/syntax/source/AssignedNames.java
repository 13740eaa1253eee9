package org.colla.syntax.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds the variables that a score assigns. In a macro with a parameter {@code $s}, an assigned
 * {@code $speed} is that variable, and not the parameter followed by "peed".
 */
final class AssignedNames {
  private static final Set<String> SYSTEM =
      Word.setOf(
          """
          NOW RNOW RT_TEMPO SCORE_TEMPO LOCAL_TEMPO BEAT_POS PITCH DURATION
          LAST_EVENT_LABEL ENERGY MYSELF THISOBJ
          """);
  private static final Set<String> DECLARING =
      Word.setOf("@local @global @fun_def @proc_def @obj_def @tempovar oscrecv osc_client forall");

  private final List<ExpandedText> unread = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  /** Queues a file. It is searched only on demand, since few scores need that. */
  void learnFrom(ExpandedText file) {
    unread.add(file);
  }

  /** Whether a variable is assigned. The name is given without its $. */
  boolean has(String name) {
    for (ExpandedText file : unread) {
      for (int line = 0; line < file.length(); line = file.indexOf("\n", line) + 1) {
        learn(file, line, file.indexOf("\n", line));
      }
    }
    unread.clear();
    return names.contains(name) || SYSTEM.contains(name.toUpperCase(Locale.ROOT));
  }

  private void learn(ExpandedText file, int from, int to) {
    String line = file.slice(from, to).strip().toLowerCase(Locale.ROOT);
    boolean declares = DECLARING.stream().anyMatch(line::startsWith);
    for (int i = from; i < to; i++) {
      if (file.at(i) == '$' && !Word.isNamePart(file.at(i - 1)) && file.at(i - 1) != '$') {
        int end = file.afterName(i + 1);
        int next = file.afterSpaces(end);
        String after = file.slice(next, Math.min(file.length(), next + 3));
        if (declares || after.startsWith(":") || after.startsWith("{") || after.equals("in ")) {
          names.add(file.slice(i + 1, end));
        }
      }
    }
  }
}

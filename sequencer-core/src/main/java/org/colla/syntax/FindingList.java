package org.colla.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.text.Spelling;

/** The findings of one reading. */
final class FindingList {
  /** Ends the reading, once a limit is passed. */
  static final class GivenUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    private GivenUp() {
      super(null, null, false, false);
    }
  }

  private static final String TOO_MANY = "too many faults; the rest was not read";

  private final List<Finding> findings = new ArrayList<>();
  private final Set<String> said = new HashSet<>();
  private int errors;
  private int stumbles;
  private int suggestions;

  /** A fault in a macro's body is told once, however often the macro is called. */
  void add(Finding finding) {
    if (finding.isError()) {
      stumble(finding.span());
    }
    boolean room = finding.isError() || findings.size() - errors < ReadLimits.FINDINGS;
    if (room && said.add(finding.headline())) {
      findings.add(finding);
      if (finding.isError() && ++errors == ReadLimits.FINDINGS) {
        throw giveUp(finding.span(), TOO_MANY);
      }
    }
  }

  /** Counts a fault, told or not: getting past one is slow. */
  void stumble(Span span) {
    if (++stumbles == 10 * ReadLimits.FINDINGS) {
      throw giveUp(span, TOO_MANY);
    }
  }

  void error(Span span, String cause) {
    add(Finding.error(span, cause));
  }

  void warning(Span span, String cause) {
    add(Finding.warning(span, cause));
  }

  void noteOnce(Span span, String cause) {
    if (said.add(cause)) {
      findings.add(Finding.note(span, cause));
    }
  }

  GivenUp giveUp(Span span, String cause) {
    findings.add(Finding.error(span, cause));
    return new GivenUp();
  }

  /** The end of a message about an unknown name. */
  String suggestion(String word, Collection<String> known) {
    if (++suggestions > 100) {
      return "";
    }
    Optional<String> near = Spelling.nearest(word, known);
    return near.isPresent() ? "; did you mean " + quoted(near.get()) + "?" : "";
  }

  static String quoted(String text) {
    return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
  }

  List<Finding> findings() {
    if (findings.size() > 1) {
      findings.sort((a, b) -> Arrays.compare(path(a.span()), path(b.span())));
    }
    return List.copyOf(findings);
  }

  /** The offsets that lead from the score's own file down to a span. */
  private static int[] path(Span span) {
    Span origin = span.origin();
    int[] above = origin == null ? new int[0] : path(origin);
    int[] path = Arrays.copyOf(above, above.length + 1);
    path[above.length] = span.offset();
    return path;
  }
}

package org.colla.syntax.source;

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

/** Collects the errors and warnings of one reading, without repeats and up to a limit. */
public final class FindingList {
  /** Ends the reading, once a limit is passed. */
  public static final class GivenUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    private GivenUp() {
      super(null, null, false, false);
    }
  }

  private static final String TOO_MANY = "too many faults; the rest was not read";

  private final List<Finding> findings = new ArrayList<>();
  private final Set<String> reported = new HashSet<>();
  private int errors;
  private int faults;
  private int suggestions;

  /** A fault in a macro's body is reported once, however often the macro is called. */
  public void add(Finding finding) {
    if (finding.isError()) {
      countFault(finding.span());
    }
    boolean hasRoom = finding.isError() || findings.size() - errors < ReadLimits.FINDINGS;
    if (hasRoom && reported.add(finding.headline())) {
      findings.add(finding);
      if (finding.isError() && ++errors == ReadLimits.FINDINGS) {
        throw giveUp(finding.span(), TOO_MANY);
      }
    }
  }

  /** Counts a fault even if it is not reported, since recovering from each one takes time. */
  public void countFault(Span span) {
    if (++faults == 10 * ReadLimits.FINDINGS) {
      throw giveUp(span, TOO_MANY);
    }
  }

  public void error(Span span, String cause) {
    add(Finding.error(span, cause));
  }

  public void warning(Span span, String cause) {
    add(Finding.warning(span, cause));
  }

  public void noteOnce(Span span, String cause) {
    if (reported.add(cause)) {
      findings.add(Finding.note(span, cause));
    }
  }

  public GivenUp giveUp(Span span, String cause) {
    findings.add(Finding.error(span, cause));
    return new GivenUp();
  }

  /** A "did you mean" ending for a message about an unknown name, or an empty string. */
  public String suggestion(String word, Collection<String> known) {
    if (++suggestions > 100) {
      return "";
    }
    Optional<String> near = Spelling.nearest(word, known);
    return near.isPresent() ? "; did you mean " + quoted(near.get()) + "?" : "";
  }

  public static String quoted(String text) {
    return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
  }

  public List<Finding> findings() {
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

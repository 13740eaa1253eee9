package org.colla.monitor;

import java.nio.file.Path;
import org.colla.text.Finding;
import org.colla.text.Span;

/** A finding, as a page shows it. */
record ShownFinding(boolean error, String file, int line, int column, int length, String cause) {
  /** A finding in a macro that a guest called is shown at the call, in the guest's own text. */
  static Span shownAt(Finding finding) {
    Span span = finding.span();
    while (span.origin() != null && span.origin().isGuests()) {
      span = span.origin();
    }
    return span;
  }

  static ShownFinding of(Finding finding, ScoreFolder folder) {
    Span span = shownAt(finding);
    return new ShownFinding(
        finding.isError(),
        folder.nameOf(Path.of(span.source().name())),
        span.line(),
        span.column(),
        span.length(),
        finding.cause());
  }

  ShownFinding onLine(int number) {
    return new ShownFinding(error, file, number, column, length, cause);
  }
}

package org.colla.syntax;

import org.colla.text.Finding;
import org.colla.text.Span;

/** Leaves a statement that can't be read. Reading goes on at the next one. */
final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Finding finding;

  SyntaxError(Span span, String cause) {
    super(cause, null, false, false);
    finding = Finding.error(span, cause);
  }
}

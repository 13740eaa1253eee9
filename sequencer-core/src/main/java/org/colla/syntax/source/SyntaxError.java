package org.colla.syntax.source;

import org.colla.text.Finding;
import org.colla.text.Span;

/** Thrown when a statement can't be read. Reading goes on at the next statement. */
public final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final transient Finding finding;

  public SyntaxError(Span span, String cause) {
    super(cause, null, false, false);
    finding = Finding.error(span, cause);
  }
}

package org.colla.listener.importing;

import org.colla.text.Finding;
import org.colla.text.Span;

/** A fault in a file. Its message names the file, the place and the cause. */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unreadable(String file, String cause) {
    super(ScoreWriter.plain(file) + ": error: " + cause, null, false, false);
  }

  Unreadable(Span place, String cause) {
    super(Finding.error(place, cause).render(), null, false, false);
  }
}

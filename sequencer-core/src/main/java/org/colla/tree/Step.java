package org.colla.tree;

import org.colla.text.Span;
import org.jspecify.annotations.Nullable;

/** An action in a sequence, with its delay and its attributes. */
public record Step(
    Link link, @Nullable Extent delay, Action action, Attributes attributes, Span span) {
  /** The moment that a step's delay counts from. By default, the previous action's start. */
  public enum Link {
    START,
    /** {@code ==>}: the end of the previous action's own sequence. */
    END,
    /** {@code +=>}: the end of everything that the previous action started. */
    END_OF_ALL,
    /** {@code §}: the start of the whole sequence. */
    DATE
  }
}

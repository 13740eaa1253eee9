package org.colla.tree;

import java.util.List;
import org.colla.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * One note, event or state that a temporal pattern waits for.
 *
 * @param before the longest time after the previous clause
 * @param watched the variables of an {@code Event} or a {@code State}
 * @param value the value of an {@code Event}, or the pitch of a {@code Note}
 * @param duration the duration of a {@code Note}
 * @param start the {@code at} of an {@code Event}, or the {@code start} of a {@code State}
 */
public record Clause(
    Kind kind,
    @Nullable Extent before,
    List<Expression.Variable> watched,
    @Nullable Expression value,
    @Nullable Expression duration,
    @Nullable Expression where,
    @Nullable Extent during,
    @Nullable Expression start,
    @Nullable Expression stop,
    Span span) {
  /** The clause's keyword. */
  public enum Kind {
    NOTE,
    EVENT,
    STATE
  }
}

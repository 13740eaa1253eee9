package org.colla.runtime.base;

import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** Thrown when work exceeds a limit. Unlike a fault, it ends the whole chain of calls. */
public final class RunawayException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The part that caused the runaway, if that is known. */
  public final transient Value.@Nullable Instance origin;

  public RunawayException(String cause) {
    this(cause, null);
  }

  public RunawayException(String cause, Value.@Nullable Instance origin) {
    super(cause, null, false, false);
    this.origin = origin;
  }

  public static RunawayException of(Throwable trouble) {
    if (trouble instanceof RunawayException runaway) {
      return runaway;
    }
    return new RunawayException("endless recursion: calls are nested too deep");
  }
}

package org.colla.runtime;

import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** Work that shows no end. Unlike a fault, it ends the whole chain of calls that led to it. */
final class RunawayException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The part from which it all came, if that is known. */
  final transient Value.@Nullable Instance origin;

  RunawayException(String cause) {
    this(cause, null);
  }

  RunawayException(String cause, Value.@Nullable Instance origin) {
    super(cause, null, false, false);
    this.origin = origin;
  }

  static RunawayException of(Throwable trouble) {
    if (trouble instanceof RunawayException runaway) {
      return runaway;
    }
    return new RunawayException("endless recursion: calls are nested too deep");
  }
}

package org.colla.verify;

import java.util.function.LongFunction;
import org.colla.bounds.Bounds;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.text.Source;
import org.colla.text.Span;
import org.colla.time.Seconds;

/**
 * The score under test.
 *
 * @param engines makes an engine from a seed, on any thread
 */
public record ScoreUnderTest(Program program, Bounds bounds, LongFunction<Engine> engines) {
  /** Returns the latest end of any box. A box with no latest end counts with its earliest. */
  Seconds lastKnownEnd() {
    return new Seconds(
        bounds.boxes().stream()
            .flatMap(box -> box.end().stream())
            .map(end -> end.latest().isNever() ? end.earliest() : end.latest())
            .filter(date -> !date.isNever())
            .mapToDouble(Seconds::value)
            .max()
            .orElse(0));
  }

  /** Where to point when a finding is about the whole score. */
  Span top() {
    return new Span(new Source(program.file().toString(), ""), 0, 0, null);
  }
}

package org.colla.kernel;

import java.util.function.Supplier;
import org.colla.message.Input;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** Feeds a script to a kernel in virtual time, until nothing is pending or the horizon comes. */
public final class Replay implements InputMonitor {
  private final Script script;
  private final Supplier<Seconds> horizon;
  private boolean cut;

  public Replay(Script script, Supplier<Seconds> horizon) {
    this.script = script;
    this.horizon = horizon;
  }

  @Override
  public boolean goesOn(Seconds due) {
    Seconds next = script.playsBy(due) ? script.nextDate() : due;
    cut = !next.isNever() && Stamps.precedes(horizon.get(), next);
    return !next.isNever() && !cut;
  }

  @Override
  public @Nullable Input waitEventUntil(Seconds due, Seconds delta) {
    return script.playsBy(due) ? script.play() : null;
  }

  /** Whether something was still pending at the horizon. */
  public boolean wasCut() {
    return cut;
  }
}

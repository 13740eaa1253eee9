package org.colla.runtime.machine;

import org.colla.agenda.Frame;
import org.colla.runtime.state.Env;
import org.colla.runtime.state.Leader;
import org.colla.runtime.state.SyncMode;
import org.colla.tree.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * All that a new part needs to start: its parent, variables, attributes and timing.
 *
 * @param date its date in the score, in its leader's beats
 * @param late the missed events that it catches up with, if it does
 * @param behind how many seconds it has to make up by shortening its first delays
 */
public record PartStart(
    Part parent,
    Env env,
    CompiledAttributes attributes,
    SyncMode sync,
    double date,
    Leader.@Nullable Gap late,
    double behind) {

  /** Starts a part that reacts to something, and so has no written date. */
  public static PartStart now(Part parent, Env env, SyncMode sync) {
    return new PartStart(parent, env, CompiledAttributes.NONE, sync, sync.leader().now(), null, 0);
  }

  /** Starts a part from an expression. It plays whole, even if the call was late. */
  public static PartStart called(Part caller, Env env, CompiledAttributes attributes) {
    SyncMode sync = attributes.syncWithin(caller.sync);
    double date = sync.leader().now();
    if (caller instanceof Sequence sequence && caller == caller.run.parts.current) {
      Leader.Gap gap = sequence.gap();
      date = gap == null ? sequence.date : gap.to();
    }
    return new PartStart(
        caller,
        env,
        attributes,
        caller instanceof TimedPart timed ? sync.calledAt(timed.place) : sync,
        date,
        null,
        0);
  }

  /**
   * Starts an action that its parent has just reached. This is the manual's table of missed events,
   * for all actions but messages.
   *
   * @return null if the action is dropped
   */
  public static @Nullable PartStart reached(TimedPart by, Env env, CompiledAttributes attributes) {
    SyncMode sync = attributes.syncWithin(by.sync);
    Leader.Gap gap = by.gap();
    if (sync.tight() || gap == null) {
      boolean dropped =
          by.isUnderMissedEvent() && !sync.tight() && sync.strategy() == Attributes.Strategy.LOCAL;
      // Make up a latency only once. A tight part has done so before it starts a loose one.
      double behind = gap == null && by.sync.tight() == sync.tight() ? by.behind : 0;
      return dropped ? null : new PartStart(by, env, attributes, sync, by.date, gap, behind);
    }
    return switch (sync.strategy()) {
      case LOCAL -> null;
      case GLOBAL -> new PartStart(by, env, attributes, sync, gap.to(), null, 0);
      case PARTIAL, CAUSAL -> joiningLate(by, env, attributes, sync, by.date, gap);
    };
  }

  static PartStart joiningLate(
      Part parent,
      Env env,
      CompiledAttributes attributes,
      SyncMode sync,
      double date,
      Leader.Gap gap) {
    Frame tempo = sync.leader().tempo;
    double beats = gap.to() - date + (tempo.position() - gap.heardAt());
    return new PartStart(parent, env, attributes, sync, date, gap, beats / tempo.rate());
  }
}

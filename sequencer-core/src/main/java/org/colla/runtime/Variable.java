package org.colla.runtime;

import java.util.LinkedHashSet;
import java.util.Set;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** A variable of a running piece: its value, who watches it and, if the score asks, its past. */
final class Variable {
  private Value value = Value.UNDEF;
  private @Nullable Set<Runnable> watchers;
  private @Nullable History history;
  @Nullable TempoVariable tempoVariable;

  /** The last census that has met it. */
  int census;

  Variable(boolean remembered) {
    history = remembered ? new History() : null;
  }

  Value value() {
    return value;
  }

  void remember() {
    history = history();
  }

  boolean isRemembered() {
    return history != null;
  }

  /** Lets go of its value and its past, and tells no watcher. */
  void forget() {
    value = Value.UNDEF;
    history = history == null ? null : new History();
  }

  History history() {
    return history == null ? new History() : history;
  }

  void assign(Run run, Value newValue) {
    set(run, newValue);
    announce();
  }

  /** Assigns and tells no watcher yet, so that several variables can change as one. */
  void set(Run run, Value newValue) {
    value = newValue;
    if (history != null) {
      history.add(run, newValue);
      run.memory.mayHaveGrown(1);
    }
    if (tempoVariable != null) {
      tempoVariable.tap();
    }
  }

  /** Sets a value that only lasts while a rate is worked out, and so is no assignment. */
  void tryOut(Value trial) {
    value = trial;
  }

  boolean isWatched() {
    return watchers != null && !watchers.isEmpty();
  }

  void announce() {
    if (watchers != null && !watchers.isEmpty()) {
      // A reaction may start or end other watchers.
      for (Runnable watcher : watchers.toArray(new Runnable[0])) {
        watcher.run();
      }
    }
  }

  void watch(Runnable watcher) {
    if (watchers == null) {
      watchers = new LinkedHashSet<>();
    }
    watchers.add(watcher);
  }

  void unwatch(Runnable watcher) {
    if (watchers != null) {
      watchers.remove(watcher);
    }
  }
}

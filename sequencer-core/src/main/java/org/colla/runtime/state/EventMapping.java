package org.colla.runtime.state;

import org.colla.text.ListDiff;

/** Maps the events of a score to those of its edited version. */
public final class EventMapping {
  /** Whether the events are unchanged, so that the listener can carry on as it is. */
  public final boolean same;

  private final int[] events;

  /** For each earlier event, {@code events} holds its new index or {@link ListDiff#GONE}. */
  public EventMapping(int[] events, boolean same) {
    this.events = events;
    this.same = same;
  }

  /** The new number of an event or, if it was deleted, of the last surviving one before it. */
  public int atOrBefore(int number) {
    for (int i = number - 1; i >= 0; i--) {
      if (events[i] != ListDiff.GONE) {
        return events[i] + 1;
      }
    }
    return 0;
  }

  public boolean keeps(int number) {
    return number >= 1 && number <= events.length && events[number - 1] != ListDiff.GONE;
  }
}

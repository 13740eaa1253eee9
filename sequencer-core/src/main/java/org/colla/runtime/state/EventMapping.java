package org.colla.runtime.state;

import org.colla.text.ListDiff;

/** Which event of an edited score each event of the earlier version has become. */
public final class EventMapping {
  /** Whether the musician's part is the same, so that the listener can carry on as it is. */
  public final boolean same;

  private final int[] events;

  /** For each earlier event, {@code events} holds its new index or {@link ListDiff#GONE}. */
  public EventMapping(int[] events, boolean same) {
    this.events = events;
    this.same = same;
  }

  /** The new number of an event or, if it is gone, of the last one before it that is not. */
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

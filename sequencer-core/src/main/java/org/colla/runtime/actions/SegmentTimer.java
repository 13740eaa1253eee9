package org.colla.runtime.actions;

import org.colla.agenda.Frame;
import org.colla.runtime.machine.TimedPart;

/** Times a curve's consecutive intervals without drift. Each is in beats or in seconds. */
final class SegmentTimer {
  private final TimedPart part;
  private boolean inBeats;
  private double from;
  private double to;
  private double lastShare;

  SegmentTimer(TimedPart part) {
    this.part = part;
  }

  /** Begins with an interval of no length, at the part's own start. */
  void start(boolean beats) {
    inBeats = beats;
    Frame frame = frame();
    to = (beats && part.sync.tight() ? part.date : frame.position()) - part.behind * frame.rate();
    from = to;
  }

  /** Begins the next interval where this one ends. */
  void extend(double length, boolean beats) {
    if (beats != inBeats) {
      double offset = until();
      inBeats = beats;
      to = frame().position() + (Double.isFinite(offset) ? offset : 0) * frame().rate();
    }
    from = to;
    to += length;
    lastShare = 0;
  }

  /** Seconds until this interval ends. */
  double until() {
    return frame().until(to);
  }

  /** The position at which this interval ends, if it is in the given unit; otherwise infinity. */
  double dueIn(boolean beats) {
    return beats == inBeats ? to : Double.POSITIVE_INFINITY;
  }

  /** The fraction of this interval that has passed {@code offset} seconds from now. */
  double share(double offset) {
    double share = (frame().position() + offset * frame().rate() - from) / (to - from);
    // A tight curve follows the musician back. A loose one holds while a late onset is made up.
    double least = part.sync.tight() ? 0 : lastShare;
    // Round it, so that a value written as 0 is not sent as 1e-17.
    lastShare = Math.max(least, Math.min(1, Math.rint(share * 0x1p36) / 0x1p36));
    return lastShare;
  }

  private Frame frame() {
    return inBeats ? part.sync.beats() : part.run.agenda.seconds();
  }
}

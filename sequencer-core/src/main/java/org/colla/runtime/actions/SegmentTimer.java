package org.colla.runtime.actions;

import org.colla.agenda.Frame;
import org.colla.runtime.machine.TimedPart;

/** One stretch of time after another, for a curve: each in beats or in seconds, with no drift. */
final class SegmentTimer {
  private final TimedPart part;
  private boolean inBeats;
  private double from;
  private double to;

  SegmentTimer(TimedPart part) {
    this.part = part;
  }

  /** Begins with a stretch of no length, at the part's own start. */
  void start(boolean beats) {
    inBeats = beats;
    Frame frame = frame();
    to = (beats && part.sync.tight() ? part.date : frame.position()) - part.behind * frame.rate();
    from = to;
  }

  /** Begins the next stretch where this one ends. */
  void extend(double length, boolean beats) {
    if (beats != inBeats) {
      double offset = until();
      inBeats = beats;
      to = frame().position() + (Double.isFinite(offset) ? offset : 0) * frame().rate();
    }
    from = to;
    to += length;
  }

  /** Seconds until this stretch ends. */
  double until() {
    return frame().until(to);
  }

  /** Where it ends, if it is measured in this unit; otherwise infinity. */
  double dueIn(boolean beats) {
    return beats == inBeats ? to : Double.POSITIVE_INFINITY;
  }

  /** How much of it has passed so many seconds from now, from 0 to 1. */
  double share(double offset) {
    double share = (frame().position() + offset * frame().rate() - from) / (to - from);
    // Rounded, so that a value written as 0 is not sent as 1e-17.
    return Math.max(0, Math.min(1, Math.rint(share * 0x1p36) / 0x1p36));
  }

  private Frame frame() {
    return inBeats ? part.sync.beats() : part.run.agenda.seconds();
  }
}

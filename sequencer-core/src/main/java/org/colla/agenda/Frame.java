package org.colla.agenda;

/**
 * A position that moves with time: seconds, the musician's beats, or those of a part with its own
 * tempo. It may jump, and it may be held short of a limit.
 */
public final class Frame extends Heap.Entry {
  final Heap<Task> waiting = new Heap<>();
  private final Agenda agenda;
  private double since;
  private double origin;
  private double rate;
  private double limit = Double.POSITIVE_INFINITY;

  Frame(Agenda agenda, long serial, double rate) {
    super(serial);
    this.agenda = agenda;
    this.since = agenda.time;
    this.rate = rate;
  }

  /** How far two sums of the same written lengths may differ by rounding, near a position. */
  public static double slack(double position) {
    return 1e-9 + 1e-10 * Math.abs(position);
  }

  public double position() {
    return Math.min(limit, origin + (agenda.time - since) * rate);
  }

  /** The speed of the frame, in units a second. */
  public double rate() {
    agenda.settleRates();
    return rate;
  }

  public void setRate(double newRate) {
    if (newRate != rate()) {
      move(position(), newRate, limit);
    }
  }

  /** Sets the rate from now, or from the frame's last change if a late onset lies before that. */
  public void setRateAfterLastChange(double newRate) {
    if (agenda.time >= since) {
      setRate(newRate);
    } else if (newRate != rate()) {
      rate = newRate;
      agenda.review(this);
    }
  }

  /** Jumps to a position. Tasks at the limit or beyond keep waiting until the next move. */
  public void move(double position, double newRate, double newLimit) {
    agenda.settleRates();
    since = agenda.time;
    origin = position;
    rate = newRate;
    limit = newLimit;
    agenda.review(this);
  }

  /** Seconds from now until a position: negative if it is past, infinite if it is held back. */
  public double until(double position) {
    if (position != origin || since != agenda.time) {
      agenda.settleRates();
    }
    return dateOf(position) - agenda.time;
  }

  /** Whether any task waits in this frame for an earlier position than this. */
  public boolean hasWorkBefore(double position) {
    return !waiting.isEmpty() && waiting.first().key < position;
  }

  double dateOf(double position) {
    if (position + slack(position) >= limit) {
      return Double.POSITIVE_INFINITY;
    }
    if (rate == 0) {
      return position - slack(position) <= origin ? since : Double.POSITIVE_INFINITY;
    }
    return since + (position - origin) / rate;
  }
}

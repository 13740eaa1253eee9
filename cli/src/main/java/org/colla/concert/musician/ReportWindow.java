package org.colla.concert.musician;

import org.colla.message.Output;
import org.colla.score.Score;
import org.colla.time.Beats;
import org.colla.time.Seconds;

/**
 * The stretch of time in which the musician's next report is likely to come. It opens a little
 * before the time that the tempo predicts, or at once if the last prediction was wrong.
 */
public final class ReportWindow {
  /** A prediction is right if the report comes within this share of it, and these limits. */
  private static final double TOLERANCE = 0.25;

  private static final double LEAST_SECONDS = 0.05;
  private static final double MOST_SECONDS = 2;

  /** After this long, the musician has probably stopped. */
  private static final double OPEN_SECONDS = 5;

  private double predicted = Double.NEGATIVE_INFINITY;
  private double margin;
  private double opens = Double.NEGATIVE_INFINITY;

  /** Takes note of an event that a report has reached. */
  public void heard(Output.Reached reached, Score score) {
    int next = reached.event().number() + 1;
    while (next <= score.size() && score.event(next).isRest()) {
      next++;
    }
    if (next > score.size()) {
      opens = Double.NEGATIVE_INFINITY;
      return;
    }
    double now = reached.date().value();
    boolean wasRight = Math.abs(now - predicted) <= margin;
    Beats beats = score.event(next).date().minus(reached.event().date());
    double length = reached.tempo().lengthOf(beats).value();
    predicted = now + length;
    margin = Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, TOLERANCE * length));
    opens = wasRight ? predicted - margin : now;
  }

  /** How long until it opens: zero while it is open, and never once it has closed. */
  public Seconds opensIn(Seconds now) {
    double wait = opens - now.value();
    return wait > -OPEN_SECONDS ? new Seconds(Math.max(0, wait)) : Seconds.NEVER;
  }
}

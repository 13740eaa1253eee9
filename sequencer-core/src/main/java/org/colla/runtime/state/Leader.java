package org.colla.runtime.state;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.colla.agenda.Agenda;
import org.colla.agenda.Frame;
import org.colla.time.Tempo;
import org.jspecify.annotations.Nullable;

/**
 * Someone whom parts follow: the musician, or a tempo variable. Positions are unfolded: they go on
 * counting through a jump, so that a part under way carries on across a repeat.
 */
public final class Leader {
  /**
   * A stretch of missed events.
   *
   * @param to the position of the report that missed them
   * @param heardAt where the tempo frame stood at that report
   */
  public record Gap(double from, double to, double heardAt) {
    public boolean isPast(double date) {
      return date + Frame.slack(date) < to;
    }
  }

  private static final int GAPS_KEPT = 4096;

  /** Runs at the tempo, and knows nothing of positions. Loose parts wait here. */
  public final Frame tempo;

  /** The position, held just short of the next event until it is heard. Tight parts wait here. */
  public final Frame held;

  /** The position, running on past an event that is late. */
  public final Frame ahead;

  /** The tempo as a variable, assigned at every report: watching it is hearing the leader. */
  public final Variable bpm;

  private final NavigableMap<Double, Gap> gaps = new TreeMap<>();
  private double next;

  Leader(Agenda agenda, Tempo first, Variable bpm, double firstPosition) {
    this.bpm = bpm;
    tempo = agenda.frame(first.bpm() / 60);
    held = agenda.frame(tempo.rate());
    ahead = agenda.frame(tempo.rate());
    next = firstPosition;
    held.move(0, tempo.rate(), next);
    ahead.move(0, tempo.rate(), next);
  }

  /** The leader is at a position now, and will next be heard at another. */
  void arrive(double position, double nextPosition) {
    next = nextPosition;
    held.move(position, tempo.rate(), next);
    ahead.move(position, tempo.rate(), Double.POSITIVE_INFINITY);
  }

  /** The score was edited: the leader will next be heard somewhere else. */
  void expect(double nextPosition) {
    next = nextPosition;
    held.move(Math.min(held.position(), next), tempo.rate(), next);
  }

  void setTempo(Tempo newTempo) {
    tempo.setRate(newTempo.bpm() / 60);
    held.setRate(tempo.rate());
    ahead.setRate(tempo.rate());
  }

  /** The date of something that starts now of its own accord. */
  public double now() {
    double position = held.position();
    return position < next ? position : position - 2 * Frame.slack(position);
  }

  /** Where it will next be heard. */
  public double next() {
    return next;
  }

  Gap miss(double from, double to) {
    Gap gap = new Gap(from, to, tempo.position());
    gaps.put(from, gap);
    if (gaps.size() > GAPS_KEPT) {
      gaps.pollFirstEntry();
    }
    return gap;
  }

  /** The gap that holds the anchor of a date, if that anchor was missed. */
  public @Nullable Gap gapAt(double date) {
    Map.Entry<Double, Gap> last = gaps.isEmpty() ? null : gaps.floorEntry(date + Frame.slack(date));
    return last != null && last.getValue().isPast(date) ? last.getValue() : null;
  }
}

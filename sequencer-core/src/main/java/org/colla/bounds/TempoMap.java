package org.colla.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.time.Tempo;

/** Converts a delay to seconds, with the tempi that hold from a given date. */
final class TempoMap {
  /** For beats whose tempo the score computes. */
  static final TempoMap UNKNOWN = between(0, Double.POSITIVE_INFINITY);

  /** From this date and position on, a beat takes {@code beat} seconds. */
  private record Segment(double date, double position, double beat) {}

  /** Both maps are empty if only the shortest and the longest beat are known. */
  private final NavigableMap<Double, Segment> byDate = new TreeMap<>();

  private final NavigableMap<Double, Segment> byPosition = new TreeMap<>();
  private final double shortestBeat;
  private final double longestBeat;

  private TempoMap(List<Segment> segments, double shortestBeat, double longestBeat) {
    this.shortestBeat = shortestBeat;
    this.longestBeat = longestBeat;
    for (Segment segment : segments) {
      byDate.put(segment.date, segment);
      byPosition.put(segment.position, segment);
    }
  }

  static TempoMap between(double shortestBeat, double longestBeat) {
    return new TempoMap(List.of(), shortestBeat, longestBeat);
  }

  static TempoMap writtenIn(Score score) {
    Tempo first = score.size() == 0 ? score.opening() : score.event(1).tempo();
    Segment last = new Segment(0, 0, 60 / first.bpm());
    List<Segment> segments = new ArrayList<>(List.of(last));
    for (Event event : score.events()) {
      double beat = 60 / event.tempo().bpm();
      if (beat != last.beat) {
        double position = event.date().value();
        last = new Segment(last.date + (position - last.position) * last.beat, position, beat);
        segments.add(last);
      }
    }
    var beats = segments.stream().mapToDouble(Segment::beat).summaryStatistics();
    return new TempoMap(segments, beats.getMin(), beats.getMax());
  }

  /** Keeps only the range of tempi, for a timeline that may start anywhere in the piece. */
  TempoMap anywhere() {
    return between(shortestBeat, longestBeat);
  }

  double soonest(double date, RangeEnd delay) {
    return delay.isComputed() ? date : after(date, delay, shortestBeat);
  }

  double latest(double date, RangeEnd delay) {
    return delay.isComputed() ? Double.POSITIVE_INFINITY : after(date, delay, longestBeat);
  }

  /** The most seconds that a delay takes, from any date. */
  double anyLength(RangeEnd delay) {
    return delay.amount() * (delay.inBeats() ? longestBeat : 1);
  }

  /** Whether a delay has the same length from every date between these two. */
  boolean isSteady(RangeEnd delay, double from, double to) {
    if (delay.isComputed() || !delay.inBeats() || shortestBeat == longestBeat) {
      return !delay.isComputed();
    }
    Double change = byDate.higherKey(from);
    return !byDate.isEmpty() && (from == to || change == null || change >= latest(to, delay));
  }

  private double after(double date, RangeEnd delay, double otherwise) {
    if (!delay.inBeats() || Double.isInfinite(date)) {
      return date + delay.amount();
    }
    if (byDate.isEmpty()) {
      return date + delay.amount() * otherwise;
    }
    Segment from = byDate.floorEntry(date).getValue();
    double position = from.position + (date - from.date) / from.beat + delay.amount();
    Segment to = byPosition.floorEntry(position).getValue();
    return to.date + (position - to.position) * to.beat;
  }
}

package org.colla.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.colla.listener.Listening;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.score.Score;
import org.colla.time.Seconds;

/** Measures how well the note follower keeps its place in a performance, and finds it again. */
final class Tracking {
  static final int SKIP = 20;

  private static final double ON_TIME = 0.05;
  private static final int FOUND_WITHIN = 6;
  private static final int SKIPS_EACH_WAY = 60;

  private final RecordedPerformance performance;
  private final Listening listening = new Listening();

  /**
   * @param ambiguous whether the music where it lands is also written somewhere no farther away
   */
  record Skip(boolean forwards, boolean found, boolean ambiguous) {}

  Tracking(RecordedPerformance performance) {
    this.performance = performance;
  }

  /** The share of the true events whose actions first leave on time, as a percentage. */
  double onTime() {
    Map<Integer, Double> left = new HashMap<>();
    for (Output.Reached reached : performance.play(listening, performance.notes())) {
      for (int back = 0; back <= reached.missed(); back++) {
        left.putIfAbsent(reached.event().number() - back, reached.date().value());
      }
    }
    long right = left.entrySet().stream().filter(e -> isTrue(e.getKey(), e.getValue())).count();
    return 100.0 * right / performance.truth().size();
  }

  /** Cuts and splices the performance at evenly spaced events, one skip a trial. */
  List<Skip> skips() {
    List<Skip> skips = new ArrayList<>();
    for (int length : new int[] {SKIP, -SKIP}) {
      List<Integer> starts =
          performance.truth().keySet().stream()
              .filter(from -> from > FOUND_WITHIN && performance.truth().containsKey(from + length))
              .filter(from -> from + length + FOUND_WITHIN <= performance.score().size())
              .toList();
      int trials = Math.min(SKIPS_EACH_WAY, starts.size());
      for (int i = 0; i < trials; i++) {
        int from = starts.get((2 * i + 1) * starts.size() / (2 * trials));
        skips.add(
            new Skip(length > 0, isFound(from, from + length), isAmbiguous(from, from + length)));
      }
    }
    return skips;
  }

  /** The player plays event {@code to} at the moment when {@code from} was due. */
  private boolean isFound(int from, int to) {
    double cut = dateOf(from);
    double landing = dateOf(to);
    double end = dateOf(to + FOUND_WITHIN - 1) + ON_TIME;
    List<Input> notes = new ArrayList<>();
    performance.notes().stream().filter(note -> note.date().value() < cut).forEach(notes::add);
    for (Input note : performance.notes()) {
      if (note.date().value() >= landing && note.date().value() <= end) {
        notes.add(new Input(new Seconds(cut + (note.date().value() - landing)), note.message()));
      }
    }
    return performance.play(listening, notes).stream()
        .filter(
            reached ->
                reached.date().value() >= cut && reached.event().number() < to + FOUND_WITHIN)
        .anyMatch(
            reached -> isTrue(reached.event().number(), reached.date().value() - cut + landing));
  }

  private boolean isAmbiguous(int from, int to) {
    Score score = performance.score();
    return IntStream.rangeClosed(
            Math.max(1, from - SKIP), Math.min(from + SKIP, score.size() - FOUND_WITHIN + 1))
        .filter(other -> other != to)
        .anyMatch(
            other ->
                IntStream.range(0, FOUND_WITHIN)
                    .allMatch(
                        i -> score.event(other + i).chords().equals(score.event(to + i).chords())));
  }

  private boolean isTrue(int number, double date) {
    Double truth = performance.truth().get(number);
    return truth != null && Math.abs(date - truth) <= ON_TIME;
  }

  /** The date of this event or, if it was not played, of the last one before it. */
  private double dateOf(int number) {
    return Objects.requireNonNull(performance.truth().floorEntry(number)).getValue();
  }
}

package org.colla.bounds;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.colla.score.Event;
import org.colla.time.Seconds;
import org.colla.time.Tempo;
import org.colla.tree.Action;
import org.colla.tree.Attributes;
import org.colla.tree.Box;
import org.colla.tree.Expression;
import org.colla.tree.Piece;
import org.colla.tree.Step;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** Follows written delays to find when each timeline starts, and hands it to the walker. */
final class TimelineStarts {
  private final Piece piece;
  private final BoundsWalker walker;
  private final TempoMap written;
  private final Set<Box> dated = Collections.newSetFromMap(new IdentityHashMap<>());

  TimelineStarts(Piece piece, BoundsWalker walker) {
    this.piece = piece;
    this.walker = walker;
    written = TempoMap.writtenIn(piece.score());
  }

  /** Returns whether the start of every timeline is known. */
  boolean walkAll() {
    walk(piece.prelude(), at(0, 0), written);
    for (Event event : piece.score().events()) {
      double date = written.soonest(0, new RangeEnd(event.date().value(), true));
      walk(piece.reactions().get(event.number() - 1), at(date, date), written);
    }
    for (Box timeline : piece.timelines()) {
      if (!dated.contains(timeline)) {
        walker.timeline(timeline, at(0, 0), written.anywhere());
        walker.note(
            "relative",
            timeline,
            "starts when the score decides, so its dates count from the moment that it is reached");
      }
    }
    return dated.size() == piece.timelines().size();
  }

  private void walk(List<Step> steps, Bounds.Between from, TempoMap tempoMap) {
    Bounds.Between date = from;
    Bounds.Between lastEnd = null;
    for (Step step : steps) {
      RangeEnd delay = step.delay() == null ? RangeEnd.NONE : RangeEnd.of(step.delay());
      date = step.link() == Step.Link.START ? date : step.link() == Step.Link.END ? lastEnd : null;
      if (date == null || delay.isComputed()) {
        return;
      }
      date =
          at(
              tempoMap.soonest(date.earliest().value(), delay),
              tempoMap.latest(date.latest().value(), delay));
      lastEnd = step.attributes().latency() == null ? enter(step, date, own(step, tempoMap)) : null;
    }
  }

  /** Walks into a step. Returns its end if it is a timeline that surely plays, or else null. */
  private Bounds.@Nullable Between enter(Step step, Bounds.Between date, TempoMap tempoMap) {
    if (step.action() instanceof Action.Timeline timeline) {
      dated.add(timeline.box());
      Bounds.Between end = walker.timeline(timeline.box(), date, tempoMap);
      return timeline.box().when() == null && step.attributes().guard() == null ? end : null;
    }
    if (step.action() instanceof Action.Group group) {
      walk(group.body().steps(), date, tempoMap);
    } else if (step.action() instanceof Action.Choice choice) {
      choice.cases().forEach(each -> walk(each.body().steps(), date, tempoMap));
    }
    return null;
  }

  private static TempoMap own(Step step, TempoMap around) {
    Attributes attributes = step.attributes();
    if (attributes.tempo() instanceof Expression.Literal bpm
        && Values.isNumber(bpm.value())
        && Tempo.isValid(Values.real(bpm.value()))) {
      double beat = 60 / Values.real(bpm.value());
      return TempoMap.between(beat, beat);
    }
    return attributes.tempo() == null && attributes.sync() == null && attributes.target() == null
        ? around
        : TempoMap.UNKNOWN;
  }

  private static Bounds.Between at(double earliest, double latest) {
    return new Bounds.Between(new Seconds(earliest), new Seconds(latest));
  }
}

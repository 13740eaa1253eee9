package org.colla.runtime.state;

import java.util.List;
import java.util.Map;
import org.colla.runtime.base.SystemVariable;
import org.colla.score.Event;
import org.colla.time.Tempo;
import org.colla.value.Value;

/** The variables that tell a score where the musician is. */
public final class EventVariables {
  final Variable tempo;
  private final Globals globals;
  private final Variable writtenTempo;
  private final Variable position;
  private final Variable pitch;
  private final Variable duration;
  private final Variable label;

  EventVariables(Globals globals) {
    this.globals = globals;
    tempo = of(SystemVariable.RT_TEMPO);
    writtenTempo = of(SystemVariable.SCORE_TEMPO);
    position = of(SystemVariable.BEAT_POS);
    pitch = of(SystemVariable.PITCH);
    duration = of(SystemVariable.DURATION);
    label = of(SystemVariable.LAST_EVENT_LABEL);
  }

  void open(Tempo opening, Map<String, Value> labelPositions) {
    List.of(tempo, writtenTempo).forEach(each -> each.set(Value.of(opening.bpm())));
    List.of(position, pitch, duration, of(SystemVariable.ENERGY))
        .forEach(each -> each.set(Value.of(0.0)));
    label.set(Value.of(""));
    placeLabels(Map.of(), labelPositions);
  }

  /** Sets each label's variable to its position, unless the score has assigned it another value. */
  public void placeLabels(Map<String, Value> before, Map<String, Value> positions) {
    positions.forEach(
        (name, value) -> {
          Variable variable = globals.named(name);
          if (variable.value().equals(before.getOrDefault(name, Value.UNDEF))
              && !variable.value().equals(value)) {
            variable.set(value);
          }
        });
  }

  /** Sets all the variables before any watcher runs, so that each sees the whole event. */
  void announce(Event event, Tempo played) {
    boolean sounds = !event.chords().isEmpty() && !event.chords().get(0).isEmpty();
    tempo.set(Value.of(played.bpm()));
    writtenTempo.set(Value.of(event.tempo().bpm()));
    position.set(Value.of(event.date().value()));
    pitch.set(Value.of(sounds ? event.chords().get(0).get(0).midicents() : 0.0));
    duration.set(Value.of(event.duration().value()));
    if (!event.labels().isEmpty()) {
      label.assign(Value.of(event.labels().get(0)));
    }
    tempo.announce();
    writtenTempo.announce();
    position.announce();
    pitch.announce();
    duration.announce();
  }

  public boolean areWatched() {
    return tempo.isWatched()
        || writtenTempo.isWatched()
        || position.isWatched()
        || pitch.isWatched()
        || duration.isWatched()
        || label.isWatched();
  }

  private Variable of(SystemVariable variable) {
    return globals.named(variable.written());
  }
}

package org.colla.concert.notify;

import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.score.Event;
import org.colla.time.Beats;
import org.colla.time.Tempo;
import org.jspecify.annotations.Nullable;

/** Words the position as one line for the console. A later change replaces an earlier one. */
final class PositionLine {
  private @Nullable String line;
  private int missed;
  private Status.State state = Status.State.ARMED;

  void note(Output output) {
    if (output instanceof Output.Reached reached) {
      Event event = reached.event();
      state = state == Status.State.ARMED ? Status.State.FOLLOWING : state;
      String label = event.labels().isEmpty() ? "" : " (" + event.labels().get(0) + ")";
      missed += reached.missed();
      line = place(event.number() + label, event.date(), reached.tempo());
    } else if (output instanceof Output.Changed changed) {
      line = changeTo(changed.status());
    } else if (output instanceof Output.Loaded loaded) {
      line = "loaded " + loaded.file() + ", " + loaded.score().size() + " events";
    } else if (output instanceof Output.Speed speed) {
      line = "speed " + speed.factor();
    }
  }

  boolean hasChanged() {
    return line != null;
  }

  /** Returns the line, with the number of events missed since the last line was taken. */
  String take() {
    String taken = line + (missed == 0 ? "" : ", " + missed + " missed");
    line = null;
    missed = 0;
    return taken;
  }

  private String changeTo(Status status) {
    Status.State before = state;
    state = status.state();
    String place = place(String.valueOf(status.event()), status.position(), status.tempo());
    if (state == Status.State.ARMED) {
      place += "; waiting for event " + (status.event() + 1);
    } else if (state == before) {
      return place;
    }
    return NotificationWriter.name(state) + " at " + place;
  }

  private static String place(String event, Beats beat, Tempo tempo) {
    return "event "
        + event
        + ", beat "
        + Math.round(beat.value() * 100) / 100.0
        + ", "
        + Math.round(tempo.bpm() * 10) / 10.0
        + " BPM";
  }
}

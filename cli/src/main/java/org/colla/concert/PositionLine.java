package org.colla.concert;

import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.score.Event;
import org.colla.time.Beats;
import org.colla.time.Tempo;
import org.jspecify.annotations.Nullable;

/** Where the piece stands, as one line for the console. Later news takes the place of earlier. */
final class PositionLine {
  private @Nullable String line;
  private int missed;
  private Status.State state = Status.State.ARMED;

  void note(Output news) {
    if (news instanceof Output.Reached reached) {
      Event event = reached.event();
      state = state == Status.State.ARMED ? Status.State.FOLLOWING : state;
      String label = event.labels().isEmpty() ? "" : " (" + event.labels().get(0) + ")";
      missed += reached.missed();
      line = place(event.number() + label, event.date(), reached.tempo());
    } else if (news instanceof Output.Changed changed) {
      line = changeTo(changed.status());
    } else if (news instanceof Output.Loaded loaded) {
      line = "loaded " + loaded.file() + ", " + loaded.score().size() + " events";
    } else if (news instanceof Output.Speed speed) {
      line = "speed " + speed.factor();
    }
  }

  boolean areNews() {
    return line != null;
  }

  /** The line, with the events that were missed since the last one was taken. */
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

package org.colla.embedding;

import java.util.List;
import org.colla.listening.Follower;
import org.colla.listening.Listener;
import org.colla.listening.TempoModel;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.time.Seconds;
import org.colla.time.Tempo;

/** A listener that infers nothing: the tempo is the last one written or given. */
final class PlainListener implements Listener {
  @Override
  public TempoModel tempoModel(Score score) {
    return new Steady(score.opening());
  }

  @Override
  public Follower follower(Score score) {
    return new NoFollower();
  }

  private static final class Steady implements TempoModel {
    private Tempo written;
    private Tempo tempo;

    Steady(Tempo opening) {
      written = opening;
      tempo = opening;
    }

    @Override
    public Tempo heard(Event event, Seconds date) {
      if (event.has(Event.Mark.MODULATE)) {
        double bpm = tempo.bpm() * event.tempo().bpm() / written.bpm();
        tempo = Tempo.isValid(bpm) ? new Tempo(bpm) : event.tempo();
      } else if (!event.tempo().equals(written)
          || (event.has(Event.Mark.NEW_TEMPO) && event.number() > 1)) {
        tempo = event.tempo();
      }
      written = event.tempo();
      return tempo;
    }

    @Override
    public void told(Tempo given) {
      tempo = given;
    }

    @Override
    public void interrupted() {}
  }

  private static final class NoFollower implements Follower {
    @Override
    public List<Event> note(double pitch, int velocity, Seconds date) {
      return List.of();
    }

    @Override
    public void expect(int number) {}
  }
}

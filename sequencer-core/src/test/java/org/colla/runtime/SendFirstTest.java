package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.colla.listening.Follower;
import org.colla.listening.Listener;
import org.colla.listening.Metronome;
import org.colla.listening.TempoModel;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.text.Disk;
import org.colla.time.Seconds;
import org.colla.time.Tempo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reaction is sent before the tempo model runs, and yet is the same as if that had run first. */
class SendFirstTest implements Listener, TempoModel {
  /** What was sent, and when the model was asked, in order. */
  private final List<String> log = new ArrayList<>();

  /** A tilde ends a line. The written tempo is 60, and the model answers 120. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $n := 1 + 1~/a $n~1 /b                    | /a 2, model
          group { 1 /b }~group @tight { /a~0 /c }   | /a, /c, model
          colla::note 60 90 1                       | /note 60 90 1, model
          /a~/b $RT_TEMPO~/c                        | /a, model, /b 120.0, /c
          /a $LOCAL_TEMPO                           | model, /a 120.0
          /a~/b ([0#]:$RT_TEMPO)                    | model, /a, /b 120.0
          /a~antescofo::tempo 90~/b $RT_TEMPO       | /a, model, /b 90.0
          """)
  void messagesLeaveUntilOneNeedsTheTempo(String actions, String expected) {
    Engine engine = engine("NOTE C4 1\n" + actions.replace('~', '\n'));
    List<Output> first = new ArrayList<>();
    List<Output> all =
        engine.receive(
            Take.input(1, "event", 1),
            outputs -> {
              first.addAll(outputs);
              note(outputs);
            });
    note(all.subList(first.size(), all.size()));
    assertThat(String.join(", ", log)).isEqualTo(expected);
    assertThat(((Output.Reached) all.get(0)).tempo()).isEqualTo(new Tempo(120));
  }

  @Test
  void everyPiecePlaysAsIfTheTempoWereKnownFirst() {
    for (int seed = 0; seed < 400; seed++) {
      RandomPiece piece = new RandomPiece(seed, RandomPiece.ANY);
      // A score that reads the tempo's history has the model asked at once.
      assertThat(play("$_ := 0\n" + piece.text, piece))
          .as(piece.text)
          .isEqualTo(play("$_ := [1#]:$RT_TEMPO\n" + piece.text, piece));
    }
  }

  private List<String> play(String text, RandomPiece piece) {
    Engine engine = engine(text);
    List<Output> outputs = new ArrayList<>();
    for (Input report : piece.played(0.1, 0.6, 1)) {
      Atom event = report.message().atoms().get(0);
      outputs.addAll(engine.receive(new Input(report.date(), Message.of("/colla/event", event))));
    }
    while (!engine.nextDate().isNever()) {
      outputs.addAll(engine.advance());
    }
    return outputs.stream()
        .map(
            each ->
                each instanceof Output.Reached reached
                    ? reached.tempo().toString()
                    : each.toString())
        .toList();
  }

  private Engine engine(String text) {
    Map<String, String> files = Map.of(Take.FILE.toString(), text);
    Disk disk = Take.disk(files);
    return new Engine(
        Take.read(files).program().orElseThrow(), 0, this, disk, file -> Program.read(file, disk));
  }

  private void note(List<Output> outputs) {
    for (Output output : outputs) {
      if (output instanceof Output.Send send) {
        log.add(Take.line(send).substring("1 ".length()));
      }
    }
  }

  @Override
  public TempoModel tempoModel(Score score) {
    return this;
  }

  @Override
  public Follower follower(Score score) {
    return new Metronome();
  }

  @Override
  public Tempo heard(Event event, Seconds date) {
    log.add("model");
    return new Tempo(120.0 / (1 + (event.number() - 1) % 3));
  }

  @Override
  public void told(Tempo tempo) {}

  @Override
  public void interrupted() {}
}

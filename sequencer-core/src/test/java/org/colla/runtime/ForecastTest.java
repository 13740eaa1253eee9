package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A forecast is sent before the engine has the report, so it must never be wrong. */
class ForecastTest {
  private static List<String> addresses(Take take) {
    return take.engine.forecast().sends().stream().map(send -> send.message().address()).toList();
  }

  /** A tilde ends a line. Event 1 has been reported, and event 2 is expected. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                 | /a 1~0 /b~1 /c              | /a /b
          ''                                 | group { /a }~group { /b~1 /c }~/d | /a /b
          ''                                 | /a~/b ($NOW)~/c             | /a
          oscsend lamp : 7000 "/dmx"         | lamp 1                      | /dmx
          ''                                 | /a @guard (false)           | ''
          ''                                 | group { /a } until (true)   | ''
          ''                                 | group @exclusive { /a }     | ''
          group @tight { 1 /first }          | /a                          | ''
          whenever ($BEAT_POS > 0) { /first }| /a                          | ''
          antescofo::suivi 0                 | /a                          | ''
          antescofo::actions 0               | /a                          | ''
          """)
  void itGoesAsFarAsTheScoreIsWrittenOut(String first, String second, String expected) {
    String score = "NOTE C4 1~" + first + "~NOTE D4 1~" + second;
    Take take = new Take(score.replace('~', '\n')).at(1, "event", 1).until(1.5);
    assertThat(String.join(" ", addresses(take))).isEqualTo(expected);
  }

  @Test
  void nothingIsForecastWhileNothingWouldBeSent() {
    Take take = new Take("NOTE C4 1\n/a").until(0);
    assertThat(addresses(take)).containsExactly("/a");
    assertThat(addresses(take.at(1, "mute", 1))).isEmpty();
    assertThat(addresses(take.at(2, "mute", 0).at(3, "pause"))).isEmpty();
    assertThat(addresses(take.at(4, "resume").at(5, "stop"))).isEmpty();
  }

  @Test
  void everyReactionBeginsAsForecast() {
    int foreseen = 0;
    for (int seed = 0; seed < 600; seed++) {
      RandomPiece piece = new RandomPiece(seed, RandomPiece.ANY);
      Take take = new Take(piece.text);
      for (Input report : piece.played(0.2, 0.6, 1)) {
        Forecast forecast = take.until(report.date().value() - 1e-5).engine.forecast();
        boolean holds =
            report.message().atoms().get(0).equals(new Atom.Int(forecast.event()))
                && take.engine.nextDate().value() > report.date().value() + 1e-4;
        take.outputs.clear();
        take.hear(List.of(report));
        if (holds && !forecast.sends().isEmpty()) {
          foreseen++;
          assertThat(take.all(Output.Send.class))
              .as(piece.text)
              .map(Output.Send::message)
              .startsWith(
                  forecast.sends().stream().map(Output.Send::message).toArray(Message[]::new));
        }
      }
    }
    assertThat(foreseen).isGreaterThan(100);
  }
}

package org.colla.concert.musician;

import static org.assertj.core.api.Assertions.assertThat;

import org.colla.embedding.PlainEngine;
import org.colla.message.Output;
import org.colla.score.Score;
import org.colla.time.Seconds;
import org.colla.time.Tempo;
import org.junit.jupiter.api.Test;

class ReportWindowTest {
  private final Score score =
      PlainEngine.of("NOTE C4 1\nNOTE D4 1\nNOTE 0 1\nNOTE E4 1\nNOTE F4 1\n", 0).program().score();
  private final ReportWindow window = new ReportWindow();

  private void heard(double seconds, int event) {
    window.heard(
        new Output.Reached(new Seconds(seconds), score.event(event), 0, new Tempo(60)), score);
  }

  private Seconds opensIn(double now) {
    return window.opensIn(new Seconds(now));
  }

  @Test
  void itIsClosedBeforeTheFirstReportAndAfterTheLast() {
    assertThat(opensIn(0)).isEqualTo(Seconds.NEVER);
    heard(1, 5);
    assertThat(opensIn(1)).isEqualTo(Seconds.NEVER);
  }

  @Test
  void forASteadyMusicianItOpensShortlyBeforeTheNextNoteAndNotForARest() {
    heard(10, 1);
    heard(11, 2);
    assertThat(opensIn(11)).isEqualTo(new Seconds(1.5));
    assertThat(opensIn(13)).isEqualTo(Seconds.ZERO);
  }

  @Test
  void afterAWrongPredictionItOpensAtOnce() {
    heard(10, 1);
    heard(10.5, 2);
    assertThat(opensIn(10.5)).isEqualTo(Seconds.ZERO);
  }

  @Test
  void itClosesWhenTheMusicianHasStopped() {
    heard(10, 1);
    assertThat(opensIn(14.9)).isEqualTo(Seconds.ZERO);
    assertThat(opensIn(15.1)).isEqualTo(Seconds.NEVER);
  }
}

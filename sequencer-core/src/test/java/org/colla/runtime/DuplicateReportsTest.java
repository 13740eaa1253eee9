package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.time.Seconds;
import org.junit.jupiter.api.Test;

/** Tests reports that a network duplicates or delays, and playing on when they stop. */
class DuplicateReportsTest {
  private static final String REPEAT =
      "NOTE C4 1 top\n /a\nNOTE D4 1\n /b\nNOTE E4 1 @jump top\n /c\nNOTE F4 1\n /d\n";

  @Test
  void aDoubledReportDoesNotRepeatAnEventThatMayBeRepeated() {
    Take take = new Take("NOTE C4 1 vamp @jump vamp\n /a\nNOTE D4 1\n");
    take.at(0, "event", 1).at(0, "event", 1).at(0.1, "event", 1).at(1, "event", 1);
    assertThat(take.at(1.001, "event", 1).sent()).containsExactly("0 /a", "1 /a");
  }

  @Test
  void aReportThatWasOvertakenIsNoJumpBackAndGivesNoTempo() {
    Take take = new Take(REPEAT).at(2, "event", 3, 60.0).at(2.01, "event", 1, 90.0);
    assertThat(take.engine.status(new Seconds(2.5)).tempo().bpm()).isEqualTo(60);
    assertThat(take.at(3, "event", 4).sent()).containsExactly("2 /a", "2 /b", "2 /c", "3 /d");
  }

  @Test
  void aStragglerFromBeforeAJumpDoesNotSkipTheRepeat() {
    for (String kind : List.of("event", "beat")) {
      int first = kind.equals("event") ? 1 : 0;
      Take take = new Take(REPEAT).at(0, kind, first).at(1, kind, first + 1).at(2, kind, first + 2);
      take.at(3, kind, first).at(3.01, kind, first + 2).at(4, kind, first + 1);
      assertThat(take.sent()).containsExactly("0 /a", "1 /b", "2 /c", "3 /a", "4 /b");
    }
  }

  @Test
  void nothingIsForecastForAReportThatMightBeAnEcho() {
    Take take = new Take("NOTE C4 1 top\n /a\nNOTE D4 1 @jump top\n /b\n");
    assertThat(take.at(0, "event", 1).engine.forecast().sends()).hasSize(1);
    assertThat(take.at(1, "event", 2).at(2, "event", 1).engine.forecast().sends()).isEmpty();
    assertThat(take.at(2.01, "event", 2).at(3, "event", 2).sent())
        .containsExactly("0 /a", "1 /b", "2 /a", "3 /b");
  }

  @Test
  void aReportThatMakesTheScoreGoBackDoesSoOnce() {
    Take take = new Take("NOTE C4 1 top\nNOTE D4 1\n /b\n antescofo::gotolabel top\n");
    take.at(0, "event", 1).at(1, "event", 2).at(1.01, "event", 2);
    assertThat(take.sent()).containsExactly("1 /b");
  }

  @Test
  void afterACommandAnyReportIsMeant() {
    Take take = new Take(REPEAT).at(0, "event", 2).at(0, "start").at(0, "event", 2);
    assertThat(take.sent()).containsExactly("0 /a", "0 /b", "0 /a", "0 /b");
  }

  @Test
  void aPositionThatWasOvertakenDoesNotBringBackItsTempo() {
    Take take = new Take(REPEAT).at(0, "beat", 0, 60.0);
    take.at(0.5, "beat", 0.5, 70.0).at(0.51, "beat", 0.4, 65.0);
    assertThat(take.engine.status(new Seconds(0.6)).tempo().bpm()).isEqualTo(70);
  }

  @Test
  void aPieceThatPlaysAloneWaitsForAListenerWhoComesBackBehindIt() {
    Take take = new Take(REPEAT).at(0, "event", 1).at(3, "alone").at(4.5, "event", 2).until(20);
    assertThat(take.engine.status(new Seconds(20)).state()).isEqualTo(Status.State.FOLLOWING);
    assertThat(take.at(20, "event", 4).sent()).containsExactly("0 /a", "3 /b", "4 /c", "20 /d");
  }

  @Test
  void onlyAnInputThatChangedNothingAndMetNothingIsIgnored() {
    Take take = new Take("NOTE C4 1\n 1 /a\n");
    assertThat(take.at(0, "event", 1).engine.ignoredLastInput()).isFalse();
    assertThat(take.at(0.5, "evnt").engine.ignoredLastInput()).isTrue();
    assertThat(take.at(0.6, "from", 9, "/nobody").engine.ignoredLastInput()).isTrue();
    take.engine.giveHints(false);
    assertThat(take.at(1, "evnt").engine.ignoredLastInput()).isFalse();
    assertThat(take.all(Output.Refused.class))
        .extracting(Output.Refused::cause)
        .containsExactly("no such address; did you mean /colla/event?", "no such address");
  }
}

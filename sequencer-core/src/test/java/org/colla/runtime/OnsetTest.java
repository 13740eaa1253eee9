package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.colla.message.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code /colla/onset}: the event's delays count from when it began, and not from its report. */
class OnsetTest {
  private static final String TWO_NOTES =
      "BPM 60\nNOTE C4 1 one\n/a\n0.5 /b\nNOTE D4 1 two\n/c\n0.5 /d\n";

  /** The event begins at 1 s, and is reported at 1.25 s. A tilde ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /a~0.1 /b~0.4 /c                                 | 1.25 /a, 1.25 /b, 1.5 /c
          100ms /a~0.4s /b                                 | 1.25 /a, 1.5 /b
          group @tight @local { 0.1 /a~0.4 /b }            | 1.25 /a, 1.5 /b
          group @loose @partial { 0.1 /a~0.4 /b }          | 1.25 /a, 1.5 /b
          group @progressive { 0.1 /a~1.4 /b }             | 1.25 /a, 2.5 /b
          group { 0.3 /a }~group { 0.2 /b }~0.1 /c         | 1.25 /c, 1.25 /b, 1.3 /a
          loop 0.2 { /a } during [0.5]                     | 1.25 /a, 1.25 /a, 1.4 /a
          group @tempo := 120 { 0.2 /a~0.8 /b }            | 1.25 /a, 1.5 /b
          group @target [2] { 0.2 /a~0.8 /b }              | 1.25 /a, 2 /b
          group { 0.1 /a }~==> 0.4 /b                      | 1.25 /a, 1.5 /b
          colla::note 60 90 0.5                            | 1.25 /note 60 90 1, 1.5 /note 60 0 1
          ::P()                                            | 1.5 /p
          whenever ($x) { 0.4 /a }~0.1 $x := 1             | 1.5 /a
          /a $NOW $RNOW~0.5 /b $NOW $RNOW                  | 1.25 /a 1.0 0.0, 1.5 /b 1.5 0.5
          curve @grain := 0.25 @action := { /a $x } { $x { { 0 } 0.5 { 1 } } } | 1.25 /a 0.0, 1.25 /a 0.5, 1.5 /a 1.0
          """)
  void everyKindOfActionCountsFromTheOnset(String actions, String expected) {
    String score = "@proc_def ::P() { 0.5 /p }\nBPM 60\nNOTE C4 1\n%s\nNOTE D4 1\n";
    Take take = new Take(score.formatted(actions.replace('~', '\n')));
    take.at(1.25, "onset", 1, 0.25).until(9);
    assertThat(String.join(", ", take.sent())).isEqualTo(expected);
  }

  @Test
  void whatHasFallenDueIsNeverOmitted() {
    Take take = new Take(TWO_NOTES).at(1.75, "onset", "one", 0.75, 0.4);
    assertThat(take.sent()).containsExactly("1.75 /a", "1.75 /b");
    assertThat(take.all(Output.Send.class)).allMatch(Output.Send::sure);
  }

  @Test
  void theEventAndTheRestAfterItHaveTheirTrueDates() {
    Take take = new Take("BPM 60\nNOTE C4 1/8\nNOTE 0 1\n0.5 /rest\nNOTE D4 1\n");
    take.at(1.25, "onset", 1, 0.25);
    assertThat(take.all(Output.Reached.class))
        .extracting(reached -> reached.date().value())
        .containsExactly(1.0, 1.125);
    assertThat(take.until(9).sent()).containsExactly("1.625 /rest");
  }

  @Test
  void theStatusIsThatOfThePresent() {
    Take take = new Take(TWO_NOTES).at(1.25, "onset", 1, 0.25);
    assertThat(take.engine.status(Take.input(1.25, "").date()).position().value()).isEqualTo(0.25);
  }

  @Test
  void anOnsetIsNeverBeforeTheLastEvent() {
    Take take = new Take(TWO_NOTES).at(1, "event", 1).at(1.25, "onset", 2, 5).until(9);
    assertThat(take.sent()).containsExactly("1 /a", "1.25 /c", "1.5 /b", "1.5 /d");
  }

  @Test
  void anOnsetIsNeverBeforeTheStart() {
    Take take = new Take(TWO_NOTES).at(5, "start").at(5.25, "onset", 1, 2).until(9);
    assertThat(take.sent()).containsExactly("5.25 /a", "5.5 /b");
  }

  @Test
  void afterAGotoThePieceGoesOnFromTheOnset() {
    Take take = new Take(TWO_NOTES).at(1, "goto", 2).at(3.25, "onset", 2, 0.25).until(4);
    take.at(5, "goto", 2).at(5.125, "onset", 2, 0.25).until(9);
    assertThat(take.sent()).containsExactly("3.25 /c", "3.5 /d", "5.125 /c", "5.5 /d");
  }

  @Test
  void theTimeOfAPauseIsNotMadeUp() {
    Take take = new Take(TWO_NOTES).at(1.1, "pause").at(2, "resume");
    take.at(2.1, "onset", 1, 1.1).until(9);
    assertThat(take.sent()).containsExactly("2.1 /a", "2.4 /b");
  }

  @Test
  void anOnsetWithinAPauseCountsFromItsEnd() {
    Take take = new Take(TWO_NOTES).at(1, "pause").at(2, "resume");
    take.at(2.1, "onset", 1, 0.5).until(9);
    assertThat(take.sent()).containsExactly("2.1 /a", "2.5 /b");
  }

  @Test
  void agoIsInRealSecondsAtAnySpeed() {
    Take take = new Take(TWO_NOTES).at(0.5, "speed", 0.5).at(1.2, "speed", 2);
    take.at(1.3, "onset", 1, 0.3).until(9);
    // By the report, 0.2 s at half speed and 0.1 s at double speed have made 0.3 beats.
    assertThat(take.sent()).containsExactly("1.3 /a", "1.4 /b");
  }

  @Test
  void aMoveThatTheScoreMakesCountsFromTheOnsetToo() {
    Take take = new Take("0.5 /top\nBPM 60\nNOTE C4 1\n0.1 antescofo::start\n");
    take.at(1.25, "onset", 1, 0.25).until(9);
    assertThat(take.sent()).containsExactly("0.5 /top", "1.6 /top");
  }

  @Test
  void aReportThatIsRepeatedLaterIsNoJumpBack() {
    Take take = new Take("BPM 60\nNOTE C4 1 again @jump again\n/a\nNOTE D4 1\n");
    take.at(1.1, "onset", 1, 0.1).at(1.6, "onset", 1, 0.6).at(2.1, "onset", 1, 0.1);
    assertThat(take.sent()).containsExactly("1.1 /a", "2.1 /a");
  }

  @Test
  void anOnsetIsIgnoredWhileListeningIsOff() {
    Take take = new Take("antescofo::suivi 0\n" + TWO_NOTES).at(1.25, "onset", 1, 0.25).until(9);
    assertThat(take.outputs).noneMatch(Output.Reached.class::isInstance);
  }

  @Test
  void theReactionLeavesBeforeTheTempoIsLearnt() {
    List<Output> first = new ArrayList<>();
    new Take(TWO_NOTES).engine.receive(Take.input(1.75, "onset", 1, 0.75), first::addAll);
    assertThat(first)
        .filteredOn(Output.Send.class::isInstance)
        .extracting(send -> Take.line((Output.Send) send))
        .containsExactly("1.75 /a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -0.1     | 1    | an onset lies from 0 to 10 seconds ago, not -0.1
          40       | 1    | an onset lies from 0 to 10 seconds ago, not 40.0
          NaN      | 1    | expected a finite number
          Infinity | 1    | expected a finite number
          0.1      | 1.5  | a confidence lies between 0 and 1, not 1.5
          0.1      | NaN  | expected a finite number
          """)
  void aWrongArgumentIsRefusedAndChangesNothing(double ago, double confidence, String cause) {
    Take take = new Take(TWO_NOTES).at(1, "onset", 1, ago, confidence).until(9);
    assertThat(take.outputs)
        .singleElement()
        .satisfies(only -> assertThat(((Output.Refused) only).cause()).startsWith(cause));
  }
}

package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Output;
import org.colla.time.Seconds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a late onset does to the parts that ran on between the onset and its report. */
class OnsetCatchUpTest {
  /** The second note begins at 1 s, where the given tempo starts, and is reported at 1.5 s. */
  private static Take changingTempo(String actions, int bpm) {
    String score =
        "BPM 60\nNOTE C4 1\n%s\nNOTE D4 9\nantescofo::tempo %d\n".formatted(actions, bpm);
    return new Take(score).at(0, "event", 1).at(1.5, "onset", 2, 0.5).until(60);
  }

  private static List<Double> values(Take take) {
    return take.all(Output.Send.class).stream()
        .map(send -> ((Atom.Real) send.message().atoms().get(0)).value())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"30ms, 4, 20", "0.4, 4 s, 600"})
  void aRunningCurveNeverTurnsBack(String grain, String length, int bpm) {
    String curve = "curve @grain := %s @action := { /a $x } { $x { { 0 } %s { 1 } } }";
    assertThat(values(changingTempo(curve.formatted(grain, length), bpm))).isSorted().endsWith(1.0);
  }

  @Test
  void aDifferentialCurveIntegratesNoBeatTwice() {
    String curve = "curve @grain 50ms @action { /y $y } {\n$y' = 1.\n$y = 0.\n} during [4]";
    List<Double> values = values(changingTempo(curve, 20));
    assertThat(values).isSorted();
    assertThat(values.get(values.size() - 1)).isCloseTo(4, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "@refractory 0.1"})
  void aLaterMatchHidesNoMatchAtTheOnset(String refractory) {
    String score =
        """
        @pattern_def pattern::P {
          @local $v
          %s
          Event $x value $v
        }
        whenever pattern::P { /match $v }
        1.2 s $x := 1
        NOTE C4 1
          $x := 2
          0.25 $x := 3
        """;
    Take take = new Take(score.formatted(refractory)).at(1.5, "onset", 1, 0.5).until(9);
    assertThat(take.sent()).startsWith("1.2 /match 1", "1.5 /match 2");
    assertThat(take.sent()).hasSize(refractory.isEmpty() ? 3 : 2);
  }

  @Test
  void aTempoSetAfterTheOnsetDoesNotReachBackToIt() {
    String score =
        """
        $t := 60
        group @tempo := $t { 4 /a }
        1.49 s $t := 6000
        NOTE C4 1
          $t := 60
        """;
    // The group is at beat 1.49 when its tempo last changes before the report.
    assertThat(new Take(score).at(1.5, "onset", 1, 0.5).until(99).sent()).containsExactly("4 /a");
  }

  @Test
  void aBoxNeverEndsBeforeItStarted() {
    Take take = new Take("1.2 s timeline t { box b { lasts 9 s } }\nNOTE C4 1\nabort t\n");
    take.at(1.5, "onset", 1, 0.5);
    assertThat(Snapshot.of(take.engine, new Seconds(1.5)).boxes())
        .isNotEmpty()
        .allSatisfy(box -> assertThat(box.ended()).isNotNull().isEqualTo(box.started()));
  }

  @Test
  void partsInSecondsOrAtTheirOwnTempoAreNotMoved() {
    String parts =
        """
        loop 70ms { /loop } during [3 s]
        group @tempo := 100 { loop 0.3 { /own } during [5] }
        colla::note 60 90 1700ms
        curve @grain := 90ms @action := { /c $x } { $x { { 0 } 3 s { 1 } } }
        """;
    Take unreported = new Take("BPM 60\nNOTE C4 1\n" + parts).at(0, "event", 1).until(60);
    assertThat(changingTempo(parts, 20).sent()).isEqualTo(unreported.sent());
  }

  @Test
  void aRestThatCameAfterTheOnsetIsPlayedOnce() {
    Take take = new Take("BPM 60\nNOTE C4 1\nNOTE 0 1/8\n/rest\n0.5 /b\nNOTE D4 1\n0.5 /c\n");
    take.at(0, "event", 1).at(1.1, "onset", 3, 0.2).until(9);
    assertThat(take.sent()).containsExactly("1 /rest", "1.4 /c", "1.5 /b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stop               | 1.5 /a, 1.5 /release
          gotolabel two      | 1.5 /a, 1.5 /b, 2.2 /two
          startfromlabel two | 1.5 /a, 1.5 /release, 2.2 /two
          playfromlabel two  | 1.5 /a, 1.5 /release, 1.8 /two
          """)
  void theScoreMayMoveItselfDuringTheCatchUp(String command, String expected) {
    String score =
        """
        BPM 60
        NOTE C4 1
          group @abort { /release } { 0.05 /a\n0.2 /b }
          0.1 antescofo::%s
        NOTE D4 1 two
          0.7 /two
        """;
    Take take = new Take(score.formatted(command)).at(1.5, "onset", 1, 0.5);
    take.at(1.6, "onset", 2, 0.1).until(9);
    assertThat(String.join(", ", take.sent())).isEqualTo(expected);
  }

  @Test
  void tenSecondsOfADenseLoopAreCaughtUpWith() {
    Take take = new Take("NOTE C4 1\nloop 1ms { /a } during [11 s]\n");
    take.at(12, "onset", 1, 10.0).until(20);
    assertThat(take.all(Output.Faulted.class)).isEmpty();
    assertThat(take.all(Output.Send.class)).hasSize(11_000);
  }
}

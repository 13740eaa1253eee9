package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.time.Beats;
import org.colla.time.Seconds;
import org.colla.time.Tempo;
import org.junit.jupiter.api.Test;

/** Tests the engine's outputs other than messages, and what no trace can show. */
class EngineTest {
  @Test
  void reactionsReleasesAndInsistingGroupsAreSureToLeave() {
    Take take =
        new Take(
                """
            NOTE C4 4
              /reaction
              group { 1 /plain }
              group @causal { group { 1 /causal } }
              group held @abort { /release } { 9 /never }
              curve @grain 0.5 @action { /curve $x } { $x { { 0 } 1 { 1 } } }
              2 abort held
            """)
            .at(1, "event", 1)
            .until(10);
    assertThat(take.all(Output.Send.class))
        .filteredOn(Output.Send::sure)
        .map(Take::line)
        .containsExactly("1 /reaction", "1 /curve 0.0", "2 /causal", "2 /curve 1.0", "3 /release");
  }

  @Test
  void statusFollowsTheTransport() {
    Take take = new Take("NOTE C4 2\nNOTE D4 2\nNOTE E4 2");
    assertThat(take.engine.status(Seconds.ZERO).state()).isEqualTo(Status.State.ARMED);
    take.at(1, "event", 1, 120.0);
    assertThat(take.engine.status(new Seconds(1.5)))
        .isEqualTo(new Status(Status.State.FOLLOWING, 1, new Beats(1), new Tempo(120), true));
    assertThat(take.engine.status(new Seconds(9)).position()).isEqualTo(new Beats(2));
    take.at(10, "pause").at(11, "resume").at(12, "play").at(12.1, "goto", 2).at(14, "stop");
    assertThat(take.all(Output.Changed.class))
        .map(changed -> changed.status().state().name())
        .containsExactly("PAUSED", "FOLLOWING", "PLAYING", "ARMED", "STOPPED");
  }

  @Test
  void aScoreWithAFaultIsNotLoadedAndTheOldOnePlaysOn() {
    Take take = new Take("loop 1 @abort { /off } { /old }");
    take.files.putAll(Map.of("bad.asco", "NOTE H4 1", "next.asco", "/new"));
    take.at(0.5, "load", "bad.asco").at(1.5, "load", "next.asco").until(9);
    assertThat(take.sent()).containsExactly("0 /old", "1 /old", "1.5 /off", "1.5 /new");
    assertThat(take.all(Output.Refused.class))
        .singleElement()
        .satisfies(refused -> assertThat(refused.cause()).contains("bad.asco:1:6"));
  }

  @Test
  void aScoreLoadsItsSequel() {
    Take take = new Take("1 antescofo::score \"next.asco\"");
    take.files.put("next.asco", "1 /new");
    assertThat(take.until(9).sent()).containsExactly("2 /new");
  }

  @Test
  void aFileIsWrittenLineByLineUntilItIsClosed() {
    Take take =
        new Take("openoutfile log \"out.txt\"\nlog beat 1.5\nclosefile log\nlog lost").until(1);
    assertThat(take.all(Output.Write.class))
        .map(write -> write.file() + " " + write.append() + " " + write.text())
        .containsExactly("out.txt false ", "out.txt true beat 1.5\n");
    assertThat(take.sent()).isEmpty();
  }

  @Test
  void aProcessThatCallsItselfForHoursLeavesNoChainAndCanStillBeAborted() {
    Take take =
        new Take(
                """
            @proc_def ::Tick() {
              group { 1.5 /off }
              if (true) { 1 ::Tick() }
            }
            $first := ::Tick()
            20000.25 print (@size(@active(::Tick)) < 5)
            abort $first
            """)
            .until(30000);
    assertThat(take.sent()).hasSize(20000).endsWith("20000.25 /print 1");
  }

  @Test
  void thirdsStayOnTheBeatForHours() {
    Take take =
        new Take("NOTE C4 10000\nloop 1/3 @tight { /t }\nNOTE D4 1").at(0, "event", 1).until(20000);
    assertThat(take.sent()).hasSize(30000).endsWith("9999.667 /t");
  }

  @Test
  void aScoreThatMovesItselfForEverIsStopped() {
    Take take =
        new Take("group { 5 /alive }\nNOTE C4 1 top\nantescofo::visitlabel top")
            .at(1, "event", 1)
            .until(9);
    assertThat(take.all(Output.Faulted.class)).hasSize(1);
    assertThat(take.sent()).containsExactly("5 /alive");
  }

  @Test
  void noInputHoweverOddBreaksTheEngine() {
    List<String> commands =
        List.of(
            "event",
            "cue",
            "beat",
            "note",
            "tempo",
            "start",
            "stop",
            "pause",
            "resume",
            "goto",
            "scrub",
            "next",
            "previous",
            "play",
            "set",
            "load",
            "mute",
            "from");
    List<Object> odd =
        List.of(
            0, 1, 2, 3, -1, 0.5, 90.0, Double.NaN, Double.POSITIVE_INFINITY, 1e300, "", "x", "\0");
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      Take take =
          new Take("whenever ($x) { /x $x }\n" + new RandomPiece(seed, RandomPiece.ANY).text);
      for (int i = 0; i < 200; i++) {
        take.at(
            i * 0.2,
            commands.get(random.nextInt(commands.size())),
            random.ints(random.nextInt(3), 0, odd.size()).mapToObj(odd::get).toArray());
      }
      assertThat(take.until(1000).all(Output.Faulted.class)).isEmpty();
      assertThat(take.all(Output.Refused.class))
          .noneMatch(refused -> refused.cause().contains("colla failed"));
      assertThat(take.all(Output.Send.class)).map(send -> send.date().value()).isSorted();
    }
  }
}

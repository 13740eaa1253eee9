package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.colla.message.Output;
import org.junit.jupiter.api.Test;

/** A limit ends the part at fault, and no other. A full heap is tested on the real process. */
class LimitsTest {
  private static final String PULSE = "loop 1/4 { /pulse } during [20#]\n";

  /** Some 65,000 steps that take next to no time: a string is only compared with itself. */
  private static final String TOIL =
      """
      $text := "a"
      forall $i in 19 { $text := $text + $text }
      @fun_def @toil() { $text == $text }
      """;

  /** The faults so far, each as LINE: CAUSE. */
  private static List<String> faults(Take take) {
    return take.all(Output.Faulted.class).stream()
        .map(faulted -> faulted.finding().span().line() + ": " + faulted.finding().cause())
        .toList();
  }

  private static void isEnded(String score, String fault) {
    Take take = new Take(score + "\n" + TOIL + PULSE).until(5);
    assertThat(faults(take)).singleElement().asString().startsWith(fault);
    assertThat(take.sent()).filteredOn(line -> line.endsWith("/pulse")).hasSize(20);
  }

  @Test
  void whatStartsOneRunawayAfterAnotherIsEndedToo() {
    String endless = "@fun_def @f() { @f() + 1 }\n@proc_def ::P() { _ := @f() }\n";
    for (String many :
        List.of(
            "forall $i in 1000000 { _ := @f() }",
            "forall $i in 10000 { 1 _ := @f() }",
            "forall $i in 10000 { whenever ($x) { _ := @f() } }\ngroup { 1 $x := 1 }",
            "forall $i in 10000 @label g { group @abort { _ := @f() } { 9 /a } }\ngroup { 1 abort g }",
            "group { _ := [::P() | $i in (1000000)] }",
            "@fun_def @g() { forall $i in 1000000 { ::P() } }\ngroup { _ := @g() }")) {
      Take take = new Take(endless + many + "\n" + PULSE).until(5);
      assertThat(faults(take)).as(many).last().asString().endsWith("one runaway after another");
      assertThat(take.sent()).hasSize(20);
    }
  }

  @Test
  void aFewHandlersThatRunAwaySpareTheOthers() {
    String score =
        """
        @fun_def @f() { @f() + 1 }
        group all {
          forall $i in 12 { group @abort { _ := @f() } { 9 /a } }
          group @abort { 1 /off } { 9 /b }
        }
        1 abort all
        """;
    assertThat(new Take(score).until(5).sent()).singleElement().asString().endsWith("/off");
  }

  @Test
  void aLoopThatCannotKeepUpIsEndedWithItsRelease() {
    String busy = "loop 1 ms @abort { /released } { _ := @toil() }\n";
    Take take = new Take(TOIL + busy + PULSE).until(5);
    assertThat(faults(take))
        .containsExactly(
            "4: this asks for more than can be played: the piece is 20000000 steps behind");
    assertThat(take.sent()).hasSize(21).filteredOn(line -> line.endsWith("/released")).hasSize(1);
  }

  @Test
  void theHeaviestPartIsEndedAndNotTheOneThatCameLast() {
    String steady = "loop 20 ms { _ := @toil() } during [250#]\n==> /steady\n";
    for (int late = 0; late < 10; late++) {
      String heavy = "group { %d ms loop 5 ms { _ := @toil() } }\n".formatted(100 + late);
      Take take = new Take(TOIL + heavy + steady).until(6);
      assertThat(faults(take)).singleElement().asString().startsWith("4: this asks for more");
      assertThat(take.sent()).containsExactly("4.98 /steady");
    }
  }

  @Test
  void heavyWorkThatKeepsUpIsLeftAlone() {
    String tables = "_ := [@toil() | $i in (140)]\n".repeat(8);
    String bursts = "loop 1 { _ := [@toil() | $i in (140)] } during [100#]\n==> /done\n";
    Take take = new Take(TOIL + tables + bursts).until(200);
    assertThat(faults(take)).isEmpty();
    assertThat(take.sent()).containsExactly("99 /done");
  }

  @Test
  void workWhileThePieceIsPausedIsNotHeldAgainstIt() {
    Take take = new Take(TOIL + "whenever ($x) { _ := @toil() }\n$x := 0\n").at(1, "pause");
    for (int i = 0; i < 1000; i++) {
      take.at(2 + i, "set", "x", 1);
    }
    assertThat(faults(take)).isEmpty();
  }

  @Test
  void refusedInputsMoveNoLimit() {
    String score = TOIL + "loop 4 ms { _ := @toil()\n/turn }\n";
    Take quiet = new Take(score).until(5);
    Take flooded = new Take(score);
    for (int i = 0; i < 20_000; i++) {
      double date = 0.00013 + i * 0.0002;
      if (i % 100 == 0) {
        flooded.at(date, "eval", "group { " + "/unclosed ".repeat(100));
      } else {
        flooded.at(date, "");
      }
      assertThat(flooded.engine.ignoredLastInput()).isTrue();
    }
    assertThat(faults(flooded.until(5))).hasSize(1).isEqualTo(faults(quiet));
    assertThat(flooded.sent()).isEqualTo(quiet.sent());
  }

  @Test
  void instantsThatComeTooFastAreEnded() {
    isEnded("loop 0.002 ms { $x := 1 }", "1: this asks for more than can be played");
  }

  @Test
  void wheneversThatDoubleAreEnded() {
    isEnded(
        "@proc_def ::Watch() { whenever ($x) { ::Watch() } }\n::Watch()\nloop 0.1 { $x := $NOW }",
        "1: endless recursion: ::Watch");
  }

  @Test
  void aValueThatDoublesMeetsTheSizeOfAValue() {
    isEnded("$s := \"a\"\nloop 0.1 { $s := $s + $s }", "2: a value holds at most 1000000 items");
  }

  @Test
  void anInstantHoldsOnlySoMuchToSend() {
    Take take = new Take(TOIL + "group { 1 forall $i in 100 { /big $text } }\n" + PULSE).until(5);
    assertThat(faults(take))
        .containsExactly(
            "4: this sends too much: one instant holds at most 2000000 arguments",
            "4: this starts one runaway after another");
    assertThat(take.sent()).filteredOn(line -> line.endsWith("/pulse")).hasSize(20);
  }

  @Test
  void playedTextThatNeverEndsIsRefusedInTheEnd() {
    isEnded(
        "loop 0.02 { antescofo::playstring \"1000 /never ; %s\" }".formatted("x".repeat(10_000)),
        "1: more than 2000000 characters of played text");
  }

  @Test
  void aScoreThatMovesItselfForEverIsHeld() {
    Take take = new Take("NOTE C4 1 top\n antescofo::visitlabel top\n" + PULSE.replace("20", "1"));
    assertThat(faults(take.at(0, "event", 1).until(1)))
        .singleElement()
        .asString()
        .contains("the score moves itself for ever");
  }

  @Test
  void aLongRecursionIsStillAbortedByItsFirstInstance() {
    Take take =
        new Take(
            """
            @proc_def ::Ping() { 1 ::Pong() }
            @proc_def ::Pong() { 1 /pong
              ::Ping() }
            $first := ::Ping()
            1001 abort $first
            """);
    assertThat(take.until(2000).sent()).hasSize(500);
  }
}

package org.colla.concert.reload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.colla.files.ScoreCache;
import org.colla.listener.Listening;
import org.colla.message.Message;
import org.colla.osc.Arrival;
import org.colla.protocol.ControlCommand;
import org.colla.repl.ReplSyntax;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.text.Disk;
import org.colla.text.Disks;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaitingMessagesTest {
  private final WaitingMessages waiting;

  WaitingMessagesTest() throws IOException {
    Disk disk =
        Disks.inMemory(file -> "$level := 0\n$hall := obj::server(\"hall\", 57110)\nNOTE C4 1\n");
    Program program = Program.read(Path.of("a.asco"), disk).program().orElseThrow();
    Listening listening = new Listening();
    Engine engine = new Engine(program, 0, listening, disk, new ScoreCache(listening));
    engine.advance();
    waiting = new WaitingMessages(engine);
  }

  private static Message message(String line) {
    List<String> words = List.of(line.split(" ", -1));
    return ReplSyntax.command(words.get(0), words.subList(1, words.size()));
  }

  /** Lets these arrive while a text is being read, and returns those that go through. */
  private List<String> arrive(String reading, String... lines) {
    List<String> passed = new ArrayList<>();
    for (String line : lines) {
      if (waiting.mustWait(message(line), message(reading))) {
        waiting.add(new Arrival(message(line), null), message(reading));
      } else {
        passed.add(line);
      }
    }
    return passed;
  }

  private @Nullable Message next(@Nullable String reading) {
    Arrival next = waiting.poll(reading == null ? null : message(reading));
    return next == null ? null : next.message();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "server main back",
        "presets",
        "rack server hall volume 0",
        "set level 1",
        "set $level 1",
        "antescofo setvar level 1",
        "speed 2",
        "evnt 1",
        "goto",
        "eval",
        "/fader 1"
      })
  void theseOvertakeAReload(String line) {
    assertThat(arrive("reload", line, "event 1")).containsExactly(line, "event 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"set added 1", "antescofo setvar added 1", "sync"})
  void theseWaitForTheNewTextAndHoldNoReportUp(String line) {
    assertThat(arrive("reload", line, "event 1")).containsExactly("event 1");
    assertThat(next("reload")).isNull();
    assertThat(next(null)).isEqualTo(message(line));
  }

  @Test
  void onlyACommandThatActsOnThePlaceOrOnWhatRunsHoldsReportsUp() {
    assertThat(ControlCommand.values())
        .filteredOn(command -> command.reloadOrder() == ControlCommand.ReloadOrder.WAITS)
        .filteredOn(command -> command.positionEffect() == ControlCommand.PositionEffect.KEEPS)
        .containsExactly(ControlCommand.KILL, ControlCommand.STEP, ControlCommand.ANTESCOFO);
    assertThat(arrive("reload", "goto coda", "event 1", "status")).containsExactly("status");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kill pulse", "rack track added volume 0"})
  void neitherAReportNorAPanicOvertakesThese(String line) {
    assertThat(arrive("reload", line, "event 1", "panic")).isEmpty();
  }

  @Test
  void aNewVariableHoldsUpNoOtherAssignment() {
    assertThat(arrive("reload", "set added 1", "set level 1", "event 1"))
        .containsExactly("set level 1", "event 1");
  }

  @Test
  void everythingWaitsForALoadButAQuestionOrAQuit() {
    assertThat(arrive("load b.asco", "event 1", "set level 1", "status", "quit"))
        .containsExactly("status", "quit");
  }

  @Test
  void assignmentsKeepTheirOrder() {
    assertThat(arrive("reload", "eval $level:=1", "set level 2", "event 1")).isEmpty();
    assertThat(next(null)).isEqualTo(message("eval $level:=1"));
    assertThat(next(null)).isEqualTo(message("set level 2"));
    assertThat(next(null)).isEqualTo(message("event 1"));
    assertThat(next(null)).isNull();
    assertThat(arrive("reload", "set level 3")).containsExactly("set level 3");
    assertThat(arrive("eval $level:=4", "set level 5", "event 1")).isEmpty();
  }

  @Test
  void reportsThatWaitedBehindAGotoDoNotWaitForASecondReload() {
    assertThat(arrive("reload", "goto coda", "reload", "sync", "event 1")).isEmpty();
    assertThat(next(null)).isEqualTo(message("goto coda"));
    assertThat(next(null)).isEqualTo(message("reload"));
    assertThat(next("reload")).isEqualTo(message("event 1"));
    assertThat(arrive("reload", "event 2")).containsExactly("event 2");
    assertThat(next(null)).isEqualTo(message("sync"));
  }
}

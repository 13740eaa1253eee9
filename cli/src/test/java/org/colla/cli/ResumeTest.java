package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.colla.files.LocalDisk;
import org.colla.osc.MachineClock;
import org.colla.runtime.Program;
import org.colla.time.Seconds;
import org.colla.trace.InputTrace;
import org.colla.trace.Recording;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** Recordings as a crash leaves them, written here so that the gap is what each test needs. */
class ResumeTest {
  private static final String DUO = "BPM 60\nNOTE C4 1\n  /one\nNOTE D4 1\n  /two\nNOTE E4 1\n";
  private static final String FIRST = "1.0 /colla/event 1 60\n";

  @TempDir private Path folder;
  private Takes takes;
  private final List<String> heard = new ArrayList<>();

  @BeforeEach
  void nameTheFiles() {
    takes = new Takes(folder);
  }

  /** A run that began so many seconds ago, by the uptime and by the time of day. */
  private void record(String score, double uptime, long timeOfDay, String lines)
      throws IOException {
    Files.writeString(takes.score(), score);
    Program program = Program.read(takes.score(), new LocalDisk()).program().orElseThrow();
    Recording.Clocks clocks =
        new Recording.Clocks(
            Seconds.ZERO,
            new Seconds(System.currentTimeMillis() / 1e3 - timeOfDay),
            MachineClock.uptime().minus(new Seconds(uptime)));
    Files.writeString(
        takes.recording(),
        InputTrace.header("the piece.asco", 7, List.of("--gamma", "50ms"))
            + Recording.textLine(program.texts())
            + clocks.line()
            + lines);
  }

  private void record(String score, String lines) throws IOException {
    record(score, 100, 100, lines);
  }

  private Call run(Path score, int port, int out, Object... flags) {
    List<Object> words = new ArrayList<>(List.of("run", score, "--port", port, "--no-realtime"));
    words.addAll(List.of("--out", "127.0.0.1:" + out, "--record", takes.recording(), "--resume"));
    words.addAll(List.of(flags));
    return Call.colla(words.toArray());
  }

  /** Resumes, has this text played, and quits. */
  private Call resume(String text, Object... flags) throws Exception {
    int port = Patch.freePort();
    String before =
        takes
            .recorded()
            .lines()
            .filter(line -> line.matches("# clocks: .*"))
            .map(line -> "(?!" + Pattern.quote(line) + ")")
            .collect(Collectors.joining());
    try (Patch synth = new Patch()) {
      var daemon =
          CompletableFuture.supplyAsync(() -> run(takes.score(), port, synth.port(), flags));
      try {
        takes.await(before + "# clocks: .*\n");
        synth.send(port, "/colla/eval", text + "\n/end");
        for (String message = synth.hear(); !message.equals("/end"); message = synth.hear()) {
          heard.add(message);
        }
      } finally {
        synth.send(port, "/colla/quit");
      }
      Call call = daemon.get(60, TimeUnit.SECONDS);
      assertThat(call.status()).as(call.err()).isZero();
      return call;
    }
  }

  /** Resumes, and answers with what the console said. */
  private String console() throws Exception {
    Logger logger = (Logger) LoggerFactory.getLogger("colla");
    ListAppender<ILoggingEvent> lines = new ListAppender<>();
    lines.start();
    logger.addAppender(lines);
    try {
      resume("");
    } finally {
      logger.detachAppender(lines);
    }
    return lines.list.stream().map(ILoggingEvent::getFormattedMessage).toList().toString();
  }

  private void assertRefused(Path score, int status, String... words) throws IOException {
    String before = takes.recorded();
    try (Patch synth = new Patch()) {
      Call call = run(score, 0, synth.port());
      assertThat(call.status()).isEqualTo(status);
      assertThat(call.err()).contains(words);
    }
    assertThat(takes.recorded()).isEqualTo(before);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a plain crash,                             200,    200, 200",
    "the time of day has jumped ahead,          200,   3600, 200",
    "the time of day has jumped back,           200,  -3600, 200",
    "the machine has restarted,               -5000,    200, 200",
    "it has restarted and lost the time,      -5000,  -3600,   2",
    "the next morning,                        50000,  50000,   2"
  })
  void theGapCountsAsFarAsAClockCanTellIt(String what, double uptime, long timeOfDay, double date)
      throws Exception {
    record(DUO, uptime, timeOfDay, FIRST);
    resume("/now $NOW");
    assertThat(heard).hasSize(1);
    assertThat(Double.valueOf(heard.get(0).substring("/now ".length()))).isBetween(date, date + 90);
  }

  @Test
  void whatMustLeaveIsMadeUpForOnceAndTheRestIsOmitted() throws Exception {
    String score =
        """
        BPM 60
        openoutfile log "log.txt"
        NOTE C4 1000
          group { 1 log before }
          group { 20 log within }
          group @global { 2 /marked }
          group @global { 2.02 /doubtful }
          group @global { 5 /lights off }
          group { 6 /plain }
          group drone @abort { /drone off } { 999 /never }
          group { 7 abort drone }
          curve @grain 0.1 @action { /fade $level } { $level { { 1 } 8 { 0 } } }
          group @global {
            $beat := 0
            loop 0.1 {
              $beat += 1
              /beat $beat
            } during [100#]
          }
          group { 30 colla::program 5 }
          group { 31 colla::program 6 }
        """;
    record(score, FIRST + "# sent: 3.000000\n");
    resume("", "--trace", takes.trace());
    assertThat(heard)
        .containsExactly("/lights off", "/drone off", "/fade 0.0", "/beat 100", "/program 6 1");
    assertThat(folder.resolve("log.txt")).hasContent("within\n");
    assertThat(takes.trace())
        .content()
        .contains("# omitted 7.000000 out /plain", "# made up for 6.000000 out /lights off")
        .doesNotContain("/marked");

    heard.clear();
    Files.writeString(takes.recording(), takes.recorded().replaceAll(".* /colla/quit\n", ""));
    resume("");
    assertThat(heard).isEmpty();
  }

  @Test
  void whatWasJustLeavingIsNotSentTwiceAndItsKeysAreReleased() throws Exception {
    String score =
        """
        BPM 60
        NOTE C4 1000
          group @global {
            5 /pyro
            colla::note 60 90 1
            colla::control 7 20
            1 /smoke
          }
        """;
    record(score, FIRST + "# sending: 6.000000\n");
    assertThat(console()).contains("is not sent again: 6.000000 out /pyro");
    assertThat(heard).containsExactly("/note 60 0 1", "/control 7 20 1", "/smoke");
  }

  @Test
  void everyLampOfOneAddressIsPutOut() throws Exception {
    String score =
        """
        BPM 60
        NOTE C4 1000
          group @global {
            $lamp := 0
            1 loop 1 {
              $lamp += 1
              /dmx $lamp 0
            } during [40#]
          }
        """;
    record(score, FIRST);
    resume("");
    assertThat(heard).hasSize(40).startsWith("/dmx 1 0").endsWith("/dmx 40 0");
  }

  @Test
  void aReleaseThatLeftAheadOverOscIsNotSentAgain() throws Exception {
    record("BPM 60\nNOTE C4 9\n  colla::note 60 90 1\n", FIRST + "# sent: 2.000000\n");
    resume("", "--latency", "30ms");
    assertThat(heard).isEmpty();
  }

  @Test
  void dataAndScoresThatHaveChangedSinceAreNamed() throws Exception {
    Path next = Files.writeString(folder.resolve("next.asco"), DUO);
    Files.writeString(folder.resolve("new.txt"), "2");
    Files.setLastModifiedTime(
        Files.writeString(folder.resolve("old.txt"), "1"), FileTime.fromMillis(0));
    String score = "$a := @loadvalue(\"old.txt\") + @loadvalue(\"new.txt\")\n" + DUO;
    record(score, FIRST + "2.0 /colla/load " + next + "\n");
    assertThat(console())
        .contains("new.txt has changed since", "next.asco has changed since")
        .doesNotContain("old.txt");
  }

  @Test
  void eachKeyAndPedalThatWasLeftDownIsReleasedOnce() throws Exception {
    String score =
        """
        BPM 60
        NOTE C4 1000
          colla::control 64 127
          colla::note 60 90 1
          colla::note 62 90 10
          colla::note 64 90 999
          20 colla::note 65 90 1
        """;
    record(score, FIRST + "# sent: 2.000000\n");
    resume("");
    assertThat(heard).containsExactly("/note 62 0 1", "/note 64 0 1", "/control 64 0 1");
  }

  @Test
  void aReleaseThatWasWaitingOutTheLatencyReachesItsMidiPort() throws Exception {
    record("BPM 60\nNOTE C4 9\n  colla::note 60 90 1\n", FIRST + "# sent: 2.000000\n");
    int port = Patch.freePort();
    FakeMidiDevices.HEARD.clear();
    try (Patch desk = new Patch()) {
      Object[] flags = {"--latency", "30ms", "--midi-out", "Studio Piano"};
      var daemon =
          CompletableFuture.supplyAsync(() -> run(takes.score(), port, desk.port(), flags));
      assertThat(FakeMidiDevices.HEARD.poll(60, TimeUnit.SECONDS)).isEqualTo("Studio Piano 803c00");
      desk.send(port, "/colla/quit");
      assertThat(daemon.get(60, TimeUnit.SECONDS).status()).isZero();
    }
    assertThat(FakeMidiDevices.HEARD).isEmpty();
  }

  @Test
  void afterACutLineNothingIsMadeUpForSinceTheRunMayHaveOutlivedIt() throws Exception {
    String score =
        "BPM 60\nNOTE C4 1\n group @global { 5 /lights }\n" + "NOTE D4 1\n /d\n".repeat(12);
    record(score, FIRST + "2.0 /colla/event 1");
    Files.writeString(takes.trace(), "1.000000 out /kept\n1.5000");
    assertThat(resume("", "--trace", takes.trace()).err()).contains("breaks off");
    assertThat(heard).isEmpty();
    assertThat(takes.recorded()).contains(FIRST + "# ").doesNotContain("\n2.0 ");
    assertThat(takes.trace())
        .content()
        .startsWith("1.000000 out /kept\n# omitted 6.000000 out /lights\n");
  }

  @Test
  void theSeedIsTheRecordingsAndOtherFlagsAreNamed() throws Exception {
    String score = "NOTE C4 1\n  $die := @rand_int(1000000)\n  /die $die\n";
    record(score, FIRST);
    String thrown = Call.colla("simulate", takes.score(), "--seed", 7).out().strip();
    assertThat(resume("/die $die", "--seed", 8, "--gamma=off").err())
        .contains("its own seed, 7, and not --seed 8")
        .contains("began with --gamma 50ms, and goes on with --gamma off");
    assertThat(thrown).endsWith(heard.get(0));
  }

  @Test
  void aScoreThatWasEditedOrEvenBrokenSinceGoesOnAsItWasPlaying() throws Exception {
    record(DUO + "  /three\n", FIRST);
    Files.writeString(takes.score(), DUO.replace("/two", "/deux (") + "  /three\n");
    resume("antescofo::nextevent", "--trace", takes.trace());
    assertThat(Call.colla("simulate", takes.score(), "--in", takes.recording()).out())
        .contains("/one", "/two");
  }

  @Test
  void aRecordingOfAnotherScoreIsRefusedByName() throws IOException {
    record(DUO, FIRST);
    Path other = Files.writeString(folder.resolve("trio.asco"), DUO.replace("/two", "/deux"));
    assertRefused(other, 1, "a recording of the piece.asco, not of", "trio.asco");
    Files.writeString(takes.score(), "BPM 60\nNOTE C4 1\n  /a\nNOTE G4 1\n  /b\n");
    assertRefused(takes.score(), 1, "a recording of the piece.asco, another score than");
  }

  @Test
  void aScoreThatWasOnlyRenamedIsTheSame() throws Exception {
    record(DUO, FIRST);
    Files.writeString(takes.recording(), takes.recorded().replace("the piece.asco", "draft.asco"));
    resume("");
    assertThat(takes.recorded()).contains(FIRST);
  }

  @Test
  void whatIsNoRecordingOrIsDamagedIsLeftAsItIs() throws IOException {
    record(DUO, FIRST + "oops\n2.0 /colla/event 2\n");
    assertRefused(takes.score(), 1, "take.in:8:1: error", "was not resumed");
    Files.writeString(takes.recording(), "# shopping\nmilk\n");
    assertRefused(takes.score(), 2, "is not a recording");
    assertThat(Call.colla("run", takes.score(), "--resume").err()).contains("needs --record");
  }

  @Test
  void aBareInputTraceIsCarriedOnWithItsLastLine() throws Exception {
    Files.writeString(takes.score(), DUO);
    Files.writeString(takes.recording(), FIRST + "2.0 /colla/event 2");
    resume("");
    assertThat(heard).isEmpty();
    Call replay = Call.colla("simulate", takes.score(), "--in", takes.recording());
    assertThat(replay.out()).containsSubsequence("/one", "/two", "/end");
    assertThat(replay.err()).isEmpty();
  }

  @Test
  void aPerformanceThatEndedWithAQuitIsKeptAndANewOneBegins() throws Exception {
    record("/top\n" + DUO, FIRST + "2.0 /colla/quit\n");
    String finished = takes.recorded();
    Files.writeString(takes.trace(), "1.0 out /one\n");
    Files.writeString(folder.resolve("take.1.in"), "older");
    resume("", "--trace", takes.trace());
    assertThat(heard).containsExactly("/top");
    assertThat(folder.resolve("take.1.in")).hasContent("older");
    assertThat(folder.resolve("take.2.in")).hasContent(finished);
    assertThat(folder.resolve("take.2.out")).hasContent("1.0 out /one\n");
    takes.assertReplaysExactly();
  }

  @Test
  void aRecordingThatEndsInItsHeaderStartsAfresh() throws Exception {
    Files.writeString(takes.score(), "/top\n" + DUO);
    Files.writeString(takes.recording(), "# colla recording, format 1\n# score: the pi");
    resume("", "--trace", takes.trace());
    assertThat(heard).containsExactly("/top");
    takes.assertReplaysExactly();
  }

  @Test
  void aRecordingOfTheFirstReleaseIsResumed() throws Exception {
    Path kept = Path.of("src/test/resources/org/colla/cli/format-1");
    Files.copy(kept.resolve("duo.asco"), takes.score());
    Files.copy(kept.resolve("take.out"), takes.trace());
    Files.writeString(
        takes.recording(),
        Files.readString(kept.resolve("take.in")).replaceAll(".* /colla/quit\n", ""));
    resume("/state $count $level", "--trace", takes.trace());
    assertThat(heard).containsExactly("/state 5 très fort");
    takes.assertReplaysExactly();
  }
}

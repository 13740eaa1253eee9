package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.colla.cli.Call.colla;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.colla.bounds.Bounds;
import org.colla.files.LocalDisk;
import org.colla.listener.Listening;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.syntax.ScoreReader;
import org.colla.verify.ScoreUnderTest;
import org.colla.verify.Verdict;
import org.colla.verify.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTest {
  private static final Path PAPER = Path.of("src/test/resources/golden/timelines/paper-a.asco");

  /** It fails if the second event is missed. */
  private static final String FRAGILE =
      """
      @global $ready := false
      NOTE C4 1
      NOTE D4 1
        group @local { $ready := true }
      NOTE E4 1
      NOTE F4 1
        @assert $ready
      NOTE G4 1
      """;

  @TempDir private Path folder;

  private Path score(String text) throws IOException {
    return Files.writeString(folder.resolve("piece.asco"), text);
  }

  private Call verify(String text, Object... flags) throws IOException {
    List<Object> words =
        new ArrayList<>(List.of("verify", score(text), "--traces", folder.resolve("traces")));
    words.addAll(List.of(flags));
    return colla(words.toArray());
  }

  /** Runs the command that it gives, and answers with what that says. */
  private static String replay(Call verified) {
    String line =
        verified
            .out()
            .lines()
            .filter(each -> each.contains("replay: colla "))
            .findFirst()
            .orElseThrow();
    return colla((Object[]) line.substring(line.indexOf("simulate")).split(" ")).err();
  }

  @Test
  void thePapersExampleHasThePapersBounds() {
    Call call = colla("verify", PAPER, "--json");
    assertThat(call.status()).isZero();
    assertThat(call.out())
        .startsWith("{\"boxes\":[{\"name\":\"example\",\"start\":[0.0,0.0],\"end\":[21.0,null]},")
        .contains("{\"name\":\"b3\",\"start\":[9.0,11.0],\"end\":[11.0,null]}")
        .contains("{\"name\":\"b4\",\"start\":[11.0,13.0],\"end\":[11.0,19.0]}")
        .contains("\"kind\":\"unbounded-wait\",\"severity\":\"note\",\"basis\":\"proved\"")
        .contains("the most boxes that can run at once is 5")
        .doesNotContain("\"warning\"", "not-tight");
  }

  @Test
  void datesAreAtTheWrittenTempoFromTheStartOfThePiece() throws IOException {
    String piece =
        """
        BPM 120
        NOTE C4 4
        NOTE D4 2
          1 timeline one { lasts 3 }
          ==> timeline two { lasts 1 s box late { after start 1 s } }
        BPM 60
        NOTE E4 4
        """;
    assertThat(verify(piece, "--json").out())
        .contains("{\"name\":\"one\",\"start\":[2.5,2.5],\"end\":[5.0,5.0]}")
        .contains("{\"name\":\"two\",\"start\":[5.0,5.0],\"end\":[6.0,6.0]}")
        .contains("{\"name\":\"late\",\"start\":[null,null],\"end\":[null,null]}")
        .contains("never-starts");
  }

  @Test
  void aBrokenRuleComesWithAShortTraceThatSimulateReplays() throws IOException {
    Call call = verify(FRAGILE);
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.out())
        .contains("piece.asco:7:3: error: sampled: this assertion does not hold", "and 1 input:");
    assertThat(replay(call)).contains("piece.asco:7:3: error: this assertion does not hold");
  }

  @Test
  void anObserverCatchesAnOperatorWhoIsLate() throws IOException {
    Call call =
        verify(
            """
            @global $trap := false, $actor := false
            whenever ($actor) { @assert !$trap }
            timeline t {
              box trap { after start 6 s lasts 1 s on start { $trap := true } on stop { $trap := false } }
              box entrance { after start [0 s, 10 s] starts on go on start { $actor := true } }
            }
            """);
    assertThat(call.out()).containsPattern("1 input:\\s+6\\.\\d+ /colla/trigger go");
    assertThat(replay(call)).contains("this assertion does not hold");
  }

  @Test
  void aFaultThatChanceBringsAboutIsReplayedWithItsSeedHoweverLateItComes() throws IOException {
    Call call = verify("$t := [1]\n3600 s /late ($t[(@random() < 0.1 ? \"x\" : 0)])");
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.out()).contains("no input", "--until 3601");
    assertThat(replay(call)).contains("piece.asco:2:");
  }

  @Test
  void aLongBusyBoxIsPlayedOutToTheRuleThatComesAfterIt() throws IOException {
    String piece =
        """
        timeline t {
          box rain { lasts 900 s on start { loop 0.1 s { /drop } } }
          box sun { after rain 1 s on start { @assert false } }
        }
        """;
    Call call = verify(piece, "--runs", 1);
    assertThat(call.status()).isEqualTo(1);
    assertThat(replay(call)).contains("this assertion does not hold");
  }

  @Test
  void notesAndSwitchesThatAreLeftOnAreFoundButNotALampThatStaysOn() throws IOException {
    Call call =
        verify(
            """
            NOTE C4 1
              lamp on
              drone on
              synth 60 100
              synth 64 100
              /noteon 72 90
              makenote 60 100 500
            NOTE D4 1
              synth 60 0
              drone off @local
            NOTE E4 1
            """);
    assertThat(call.status()).isZero();
    assertThat(
            call.out()
                .lines()
                .filter(line -> line.contains("left on"))
                .map(line -> line.split("`", -1)[1]))
        .containsExactlyInAnyOrder("/drone on", "/synth 64 100", "/noteon 72 90");
  }

  @Test
  void twoSettingsThatCanChangePlacesAreAWarning() throws IOException {
    String race = "NOTE C4 1\n group %s { 0.95 gain 0.2 }\nNOTE D4 1\n gain 0.9\n";
    assertThat(verify(race.formatted("")).out())
        .contains(
            "warning: sampled: the order depends on the performance: `/gain 0.9` can come before or after `/gain 0.2` of line 2");
    assertThat(verify(race.formatted("@tight")).out()).doesNotContain("order");
  }

  @Test
  void aPieceThatNeverEndsIsReportedAndNothingIsStartedOrWritten() throws IOException {
    Call call =
        verify(
            """
            _ := @system("touch %s")
            openoutfile log "log.txt"
            loop 0.25 s { log tick
              /tick }
            """
                .formatted(folder.resolve("started")),
            "--runs",
            4);
    assertThat(call.status()).isZero();
    assertThat(call.out())
        .contains(
            "piece.asco:3:1: warning: sampled: this was still playing", "4 messages in one second");
    assertThat(folder.toFile().list()).containsExactly("piece.asco");
  }

  @Test
  void aRunThatIsCutInsideABoxOfComputedLengthSaysSo() throws IOException {
    String score =
        """
        $long := %s
        timeline t {
          box a { lasts $long s
            on start { loop 0.1 { /tick } } }
        }
        """;
    assertThat(verify(score.formatted(100_000), "--runs", 2).out())
        .contains("piece.asco:3:7: note: sampled: the run was stopped while this box was waiting");
    assertThat(verify(score.formatted(10), "--runs", 2).out()).doesNotContain("was stopped");
  }

  @Test
  void theResultIsTheSameOnAnyNumberOfCores() throws IOException {
    Path file = score(FRAGILE + "  group { 0.5 /a (@random()) }\n");
    LocalDisk disk = new LocalDisk();
    Program program = Program.read(file, disk).program().orElseThrow();
    ScoreUnderTest subject =
        new ScoreUnderTest(
            program,
            Bounds.of(ScoreReader.read(file, disk).piece()),
            seed ->
                new Engine(program, seed, new Listening(), disk, next -> Program.read(next, disk)));
    List<Verdict> alone =
        Verification.of(subject, OptionalInt.of(40), 5, 1, (done, of) -> {}).verdicts();
    assertThat(alone).anyMatch(verdict -> verdict.witness().isPresent());
    assertThat(Verification.of(subject, OptionalInt.of(40), 5, 7, (done, of) -> {}).verdicts())
        .isEqualTo(alone);
  }

  @Test
  void aFaultyScoreOrCallIsRefused() throws IOException {
    Call faulty = verify("timeline t { box a { after b 0 } }", "--json");
    assertThat(faulty.status()).isEqualTo(1);
    assertThat(faulty.out()).startsWith("{\"boxes\":[],\"findings\":[{\"kind\":\"text\"");
    assertThat(verify("/a", "--runs", 0).status()).isEqualTo(2);
  }

  @Test
  void theExampleSceneBreaksNoRule() {
    Call call = colla("verify", "../scores/lighthouse.asco", "--traces", folder);
    assertThat(call.out())
        .contains("no rule was broken")
        .containsPattern("wreck +25 or later +30 or later")
        .doesNotContain("warning", "\"rescue\" waits");
  }
}

package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.illposed.osc.OSCBundle;
import com.illposed.osc.OSCMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.colla.midi.Synthesiser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A rehearsal with the real daemon: saves, played text, and the replay afterwards. */
class LiveIT {
  private static final String PULSE =
      "BPM 600\nloop pulse 1 { /click 1 }\nNOTE C4 1\n /one\nNOTE D4 1 two\n";

  @TempDir Path folder;

  @Test
  void everyKindOfSaveIsHeardAndTheRecordingReplaysExactly() throws Exception {
    Path score = folder.resolve("the piece.asco");
    Path part = folder.resolve("part.asco");
    try (Patch out = new Patch();
        Patch desk = new Patch();
        Child colla =
            Child.daemon(
                folder,
                PULSE,
                out.port(),
                "--watch",
                "--record",
                "take.in",
                "--trace",
                "take.out",
                "--gamma",
                "off")) {
      int port = colla.port();
      desk.send(port, "/colla/subscribe");
      desk.send(port, "/colla/event", 1);
      out.hear("/one");

      Files.writeString(score, PULSE.replace("click 1", "click 2"));
      out.hear("/click 2");
      assertThat(desk.hear("/colla/reloaded")).isEqualTo("/colla/reloaded 2");

      Files.writeString(
          score, "@insert \"part.asco\"\n" + PULSE.replace("click 1", "click (@sound())"));
      assertThat(desk.hear("/colla/error")).contains("the piece.asco:1:");
      colla.await("error: .*part.asco");
      Files.writeString(part, "@fun_def @sound() { 3 }\n");
      out.hear("/click 3");

      // By renaming, and far larger than a packet.
      String large = "@fun_def @sound() { 4 }\n" + "; \"é\" \\ a long remark\n".repeat(50_000);
      Files.move(
          Files.writeString(folder.resolve("part.tmp"), large),
          part,
          StandardCopyOption.ATOMIC_MOVE);
      out.hear("/click 4");

      desk.send(port, "/colla/eval", "loop pulse 1 { /click 5 }");
      out.hear("/click 5");
      desk.send(port, "/colla/quit");
      assertThat(colla.status()).isZero();
    }
    Files.delete(part);
    Files.writeString(score, "no longer { a score");
    assertThat(Call.colla("simulate", score, "--in", folder.resolve("take.in")).out())
        .isEqualTo(Files.readString(folder.resolve("take.out")));
    assertThat(Call.colla("report", score, folder.resolve("take.in")).status()).isZero();
  }

  @Test
  void aCommandWaitsForTheReloadBeforeItAndTheMusicianDoesNot() throws Exception {
    try (Patch out = new Patch();
        Patch desk = new Patch();
        Child colla = Child.daemon(folder, "NOTE C4 1\n", out.port())) {
      int port = colla.port();
      Files.writeString(
          folder.resolve("the piece.asco"),
          "NOTE C4 1\n" + "NOTE D4 1\n /a 1\n".repeat(5000) + "NOTE E4 1 coda\n");
      desk.send(port, "/colla/subscribe");
      desk.hear("/colla/position");
      desk.send(
          port,
          new OSCBundle(
              List.of(
                  new OSCMessage("/colla/reload"),
                  new OSCMessage("/colla/event", List.of(1)),
                  new OSCMessage("/colla/goto", List.of("coda")))));
      assertThat(desk.hear()).isEqualTo("/colla/state following");
      desk.hear("/colla/reloaded 5002");
      desk.hear("/colla/position 5001");
    }
  }

  @Test
  void nothingThatKeepsThePlaceHoldsAReportUpDuringAReload() throws Exception {
    String first = "$level := 0\nNOTE C4 1\n /level $level\n";
    try (Patch out = new Patch();
        Patch desk = new Patch();
        Child colla = Child.daemon(folder, first, out.port())) {
      int port = colla.port();
      Files.writeString(
          folder.resolve("the piece.asco"), "whenever ($added) { /added $added }\n" + first);
      desk.send(port, "/colla/subscribe");
      desk.send(
          port,
          new OSCBundle(
              List.of(
                  new OSCMessage("/colla/reload"),
                  new OSCMessage("/colla/server", List.of("main", "back")),
                  new OSCMessage("/colla/set", List.of("level", 7)),
                  new OSCMessage("/colla/set", List.of("added", 8)),
                  new OSCMessage("/colla/evnt", List.of(1)),
                  new OSCMessage("/colla/event", List.of(1)))));
      desk.hear("/colla/state following");
      desk.hear("/colla/reloaded");
      assertThat(out.hear()).isEqualTo("/level 7");
      assertThat(out.hear()).isEqualTo("/added 8");
    }
  }

  @Test
  void aSyncTokenComesBackWhole() throws Exception {
    try (Patch out = new Patch();
        Patch desk = new Patch();
        Child colla = Child.daemon(folder, PULSE, out.port())) {
      int port = colla.port();
      for (Object token :
          List.of(7, Long.MAX_VALUE, Long.MIN_VALUE, 0.5f, Math.PI, "token".repeat(500))) {
        desk.send(port, "/colla/sync", token);
        assertThat(desk.hear()).isEqualTo("/colla/synced " + token);
      }
    }
  }

  @Test
  void aScoreThatIsLoadedAgainHasItsFaultsToldAgain() throws Exception {
    try (Patch out = new Patch();
        Patch desk = new Patch();
        Child colla = Child.daemon(folder, "NOTE C4 1\n /a ([1][$RT_TEMPO])\n", out.port())) {
      int port = colla.port();
      desk.send(port, "/colla/subscribe");
      desk.send(port, "/colla/event", 1);
      String fault = desk.hear("/colla/error");
      desk.send(port, "/colla/load", "the piece.asco");
      desk.send(port, "/colla/event", 1);
      desk.send(port, "/colla/goto", "nowhere");
      assertThat(desk.hear("/colla/error")).isEqualTo(fault);
      colla.await("(?s)asco:2:\\d+: error.*asco:2:\\d+: error");
    }
  }

  @Test
  void sendPrintsTheAnswerAndFailsOnARefusal() throws Exception {
    try (Patch out = new Patch();
        Child colla = Child.daemon(folder, PULSE, out.port())) {
      String to = "--to=127.0.0.1:" + colla.port();
      assertThat(Call.colla("send", to, "eval", "@max(6, 7) * 6").out())
          .isEqualTo("/colla/value 42\n");
      assertThat(Call.colla("send", to, "/colla/status").out())
          .startsWith("/colla/status armed 0 ");
      assertThat(Call.colla("send", to, "speed", 0.5).out()).isEqualTo("/colla/pace 0.5\n");
      assertThat(Call.colla("send", to, "pause")).isEqualTo(new Call(0, "", ""));
      assertThat(Call.colla("send", to, "step").out()).contains("/colla/ran the piece.asco 2 ");
      assertThat(Call.colla("send", to, "complete", "pu").out()).isEqualTo("/colla/name pulse\n");
      assertThat(Call.colla("send", to, "kill", "pluse").err()).contains("did you mean \"pulse\"");
      for (int twice = 0; twice < 2; twice++) {
        assertThat(Call.colla("send", to, "eval", "/a ([1][$RT_TEMPO])").status()).isEqualTo(1);
      }
      Files.delete(folder.resolve("the piece.asco"));
      assertThat(Call.colla("send", to, "reload").err()).contains("can't read the piece.asco");
      assertThat(Call.colla("send", to, "quit").status()).isZero();
      assertThat(colla.status()).isZero();
      assertThat(Call.colla("send", to, "status").status()).isEqualTo(3);
    }
  }

  @Test
  void theReplPlaysBlocksAndShowsValuesAndFaults() throws Exception {
    Files.writeString(
        folder.resolve("typed"),
        """
        @fun_def @twice($x) {  ; a { in a remark
          2 * $x
        }
        @twice(21)
        @twise(1)
        :at two /bound "}"
        :event two
        20 +  ; and more
          3
        $sum := 4 *
          $RT_TEMPO / $RT_TEMPO
        $sum
        /sign +
        1 + 2 3
        2 *
        """);
    try (Patch out = new Patch();
        Child colla = Child.daemon(folder, PULSE, out.port());
        Child repl =
            new Child(
                folder,
                "sh",
                "-c",
                "\"$0\" repl --to \"$1\" <typed",
                Child.LAUNCHER,
                "127.0.0.1:" + colla.port())) {
      assertThat(repl.status()).isEqualTo(1);
      assertThat(repl.said())
          .containsSubsequence(
              "(armed)\n",
              "42\n",
              "error: ",
              "@twice",
              "(following)\n",
              "23\n",
              "4.0\n",
              "error: ",
              "error: ");
      assertThat(out.hear("/bound")).isEqualTo("/bound }");
      assertThat(out.hear("/sign")).isEqualTo("/sign +");
      String sound = "echo '1 + 1' | \"$0\" repl --to \"$1\"";
      try (Child again =
          new Child(folder, "sh", "-c", sound, Child.LAUNCHER, "127.0.0.1:" + colla.port())) {
        assertThat(again.status()).isZero();
      }
    }
  }

  @Test
  void withNoHomeFolderRenderLeavesNothingButItsFile() throws Exception {
    Files.writeString(folder.resolve("a.asco"), "colla::note 60 90 1\n");
    try (Child colla =
        new Child(
            folder,
            "env",
            "COLLA_JAVA_OPTS=-Duser.home=?",
            Child.LAUNCHER,
            "render",
            "a.asco",
            "-o",
            "a.wav")) {
      assertThat(colla.status()).isZero();
      assertThat(colla.said()).doesNotContain("prefs", "WARNING");
    }
    assertThat(folder).isDirectoryNotContaining(Files::isDirectory);
    assertThat(folder.resolve("a.wav")).isNotEmptyFile();
  }

  @Test
  void withSoundThePieceGoesOnWhetherOrNotThereIsASpeaker() throws Exception {
    try (Patch out = new Patch();
        Child colla =
            Child.daemon(
                folder,
                "BPM 600\nNOTE C4 1\n colla::note 60 1 1\n /done\n",
                out.port(),
                "--sound",
                "--stand-in")) {
      assertThat(colla.status()).isZero();
      out.hear("/done");
      assertThat(Synthesiser.hasASpeaker() || colla.said().contains("no sound device")).isTrue();
    }
  }
}

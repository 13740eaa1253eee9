package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.colla.cli.Call.colla;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.colla.cli.io.PerformanceFile;
import org.colla.cli.io.Terminal;
import org.colla.cli.run.ResumableRecording;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.time.Seconds;
import org.colla.trace.InputTrace;
import org.colla.trace.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A recording may end anywhere, and one of an earlier release opens for ever. */
class CutRecordingTest {
  private static final Path KEPT = Path.of("src/test/resources/org/colla/cli/format-1");
  private static final Terminal UNHEARD =
      new Terminal(
          OutputStream.nullOutputStream(), new PrintStream(OutputStream.nullOutputStream()));

  @TempDir private Path folder;

  @Test
  void aRecordingOfTheFirstReleaseReplaysLineForLine() throws IOException {
    assertThat(colla("simulate", KEPT.resolve("duo.asco"), "--in", KEPT.resolve("take.in")).out())
        .isEqualTo(Files.readString(KEPT.resolve("take.out")));
  }

  @Test
  void cutAtAnyByteItHoldsExactlyItsWholeLines() throws IOException {
    assertOpensAtEveryByte(Files.readAllBytes(KEPT.resolve("take.in")));
    Random random = new Random(1);
    List<Atom> atoms =
        List.of(
            new Atom.Int(12),
            new Atom.Real(-60.25),
            new Atom.Text("été"),
            new Atom.Text("𝄞 \"a\"\n"),
            new Atom.Text("12"));
    for (int round = 0; round < 5; round++) {
      StringBuilder text =
          new StringBuilder(InputTrace.header("é.asco", random.nextLong(), List.of("--port", "0")));
      text.append(Recording.textLine(Message.of("/colla/reload", atoms.get(2), atoms.get(3))));
      text.append("# clocks: 0.000012 1772395200.123456 1234.5\n");
      for (int line = 1; line <= 12; line++) {
        List<Atom> some = random.ints(random.nextInt(4), 0, 5).mapToObj(atoms::get).toList();
        InputTrace.append(
            text, new Input(new Seconds(line * 10), new Message("/colla/event", some)));
        text.append(random.nextBoolean() ? Recording.sentLine(new Seconds(line * 10 + 5)) : "");
      }
      assertOpensAtEveryByte(text.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void assertOpensAtEveryByte(byte[] whole) {
    Path file = Path.of("take.in");
    InputTrace all = PerformanceFile.parse(file, whole, UNHEARD).trace();
    int lines = 0;
    for (int end = 0, start = 0; end <= whole.length; end++) {
      if (end > 0 && whole[end - 1] == '\n') {
        lines += whole[start] == '#' ? 0 : 1;
        start = end;
      }
      byte[] cut = Arrays.copyOf(whole, end);
      InputTrace trace = PerformanceFile.parse(file, cut, UNHEARD).trace();
      assertThat(trace.inputs()).as("at %d", end).isEqualTo(all.inputs().subList(0, lines));
      assertThat(trace.seed()).isIn(java.util.OptionalLong.empty(), all.seed());
      // A power cut may leave zeros for the rest.
      for (byte[] bytes : List.of(cut, Arrays.copyOf(cut, end + 100))) {
        Optional<ResumableRecording> past = ResumableRecording.read(file, bytes, UNHEARD);
        assertThat(past.map(each -> each.trace().inputs()).orElse(List.of()))
            .isEqualTo(trace.inputs());
        assertThat(past.map(ResumableRecording::length).orElse(start)).isEqualTo(start);
      }
    }
  }

  @Test
  void eachCommandOpensItAndSaysWhatIsLeftOut() throws Exception {
    Path score = Files.writeString(folder.resolve("duo.asco"), "NOTE C4 1\n /e\n".repeat(12));
    String cut = "0.0 /colla/tempo 60\n0.01 /colla/event 1";
    Path take =
        Files.writeString(
            folder.resolve("take.in"), InputTrace.header("duo.asco", 1, List.of()) + cut);
    try (Patch daemon = new Patch()) {
      for (Call call :
          List.of(
              colla("simulate", score, "--in", take),
              colla("report", score, take),
              colla("perform", take, "--to", "127.0.0.1:" + daemon.port()))) {
        assertThat(call.status()).isZero();
        assertThat(call.err()).contains("take.in:6:1: warning: the recording breaks off");
        assertThat(call.out()).doesNotContain("out /e");
      }
      daemon.send(daemon.port(), "/end");
      assertThat(List.of(daemon.hear(), daemon.hear())).containsExactly("/colla/tempo 60", "/end");
    }
    Path typed = Files.writeString(folder.resolve("typed.in"), "# by hand\n" + cut);
    assertThat(colla("simulate", score, "--in", typed))
        .isEqualTo(new Call(0, "0.010000 out /e\n", ""));
  }
}

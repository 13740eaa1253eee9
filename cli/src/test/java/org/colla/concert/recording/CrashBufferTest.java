package org.colla.concert.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.text.Source;
import org.colla.time.Seconds;
import org.colla.trace.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashBufferTest {
  @TempDir private Path folder;

  private static Input event(int number) {
    return new Input(new Seconds(number), Message.of("/colla/event", new Atom.Int(number)));
  }

  @Test
  void itHasWhatTheRecordingLacksInOrderHoweverOftenItWasFilled() {
    CrashBuffer crashBuffer = CrashBuffer.none();
    for (int number = 1; number <= 513; number++) {
      crashBuffer.addInput(event(number));
    }
    crashBuffer.sent(new Seconds(513.25));
    crashBuffer.sending(new Seconds(513.5));
    crashBuffer.addInput(
        new Input(
            new Seconds(514), Message.of("/colla/event", new Atom.Int(514), new Atom.Real(72))));
    assertThat(crashBuffer.linesAfter(new Seconds(511)))
        .isEqualTo(
            """
            512.000000 /colla/event 512
            513.000000 /colla/event 513
            514.000000 /colla/event 514 72.0
            # sending: 513.500000
            # sent: 513.250000
            """);
  }

  @Test
  void itIsNoUseToARecordingThatHasBeenCutAndNoOtherFileIsTakenForOne() throws IOException {
    Path recording = Files.writeString(folder.resolve("take.in"), "");
    try (CrashBuffer crashBuffer = CrashBuffer.create()) {
      String name = Recording.read(new Source("take.in", crashBuffer.line())).slate().orElseThrow();
      crashBuffer.written(100);
      assertThat(CrashBuffer.leftBy(recording, 100, name)).isPresent();
      assertThat(CrashBuffer.leftBy(recording, 99, name)).isEmpty();
      Path other = Files.copy(Path.of(name), folder.resolve("precious"));
      assertThat(CrashBuffer.leftBy(recording, 100, other.toString())).isEmpty();
    }
  }
}

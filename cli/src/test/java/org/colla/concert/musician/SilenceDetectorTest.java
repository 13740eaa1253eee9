package org.colla.concert.musician;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.colla.files.LocalDisk;
import org.colla.files.ScoreCache;
import org.colla.listener.Listening;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.time.Seconds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SilenceDetectorTest {
  @Test
  void aPerformanceThatIsTakenUpInSlowMotionIsGivenItsTime(@TempDir Path folder)
      throws IOException {
    Path score = Files.writeString(folder.resolve("piece.asco"), "BPM 60\nNOTE 60 1\nNOTE 62 1\n");
    Program program = Program.read(score, new LocalDisk()).program().orElseThrow();
    Listening listening = new Listening();
    Engine engine = new Engine(program, 0, listening, new LocalDisk(), new ScoreCache(listening));
    engine.receive(new Input(Seconds.ZERO, Message.of("/colla/speed", new Atom.Real(0.25))));
    engine.receive(new Input(new Seconds(1), Message.of("/colla/event", new Atom.Int(1))));

    SilenceDetector silenceDetector = new SilenceDetector(engine, SilenceDetector.Rule.USUAL);
    silenceDetector.begin(new Seconds(2));
    assertThat(silenceDetector.overdue()).isEqualTo(new Seconds(1 + 4 + 2));
  }
}

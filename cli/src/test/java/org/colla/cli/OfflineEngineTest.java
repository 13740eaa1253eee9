package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.colla.cli.Call.colla;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.colla.trace.InputTrace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfflineEngineTest {
  @TempDir Path folder;
  private Path score;
  private Path page;

  @BeforeEach
  void compose() throws IOException {
    score = Files.writeString(folder.resolve("dice.asco"), "NOTE C4 1\n dice (@rand_int(999999))");
    page = folder.resolve("page.html");
  }

  @Test
  void everyReplayMissesTheRehearsalsOfItsRecording() throws IOException {
    String header = InputTrace.header("dice.asco", 1, List.of()) + "# rehearsals: 1\n";
    Path take = Files.writeString(folder.resolve("take.in"), header + "1.0 /colla/event 1\n");
    assertThat(
            List.of(
                colla("simulate", score, "--in", take),
                colla("show", score, "--in", take, "-o", page),
                colla("report", score, take, "-o", page)))
        .allSatisfy(call -> assertThat(call.err()).contains("was played with rehearsals"));
  }

  @Test
  void showThrowsTheDiceAsSimulateDoes() throws IOException {
    String thrown = colla("simulate", score, "--seed", 7).out().strip().replaceAll(".* ", "");
    colla("show", score, "-o", page);
    assertThat(page).content().doesNotContain(thrown);
    colla("show", score, "--seed", 7, "-o", page);
    assertThat(page).content().contains(thrown);
  }
}

package org.colla.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.colla.kernel.Moment;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.runtime.Program;
import org.colla.text.Disks;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecentHistoryTest {
  private static final Path NEXT = Path.of("next.asco");

  private final RecentHistory history = new RecentHistory(new MessageLog(10, 10));

  private void hear(double date, String address, Output... outputs) {
    Input cause = new Input(new Seconds(date), Message.of(address, new Atom.Int(1)));
    history.hear(new Moment(cause.date(), cause, List.of(outputs), false));
  }

  private static Output fault(String file, String cause) {
    return new Output.Faulted(
        Finding.error(new Span(new Source(file, "/a (1/0)"), 0, 2, null), cause));
  }

  private List<String> faults() {
    return history.past(new ScoreFolder(Path.of("").toAbsolutePath())).faults().stream()
        .map(ShownFinding::cause)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/colla/event", "/colla/cue", "/colla/beat", "/colla/note"})
  void everyReportCountsAsHearingTheListenerAndNoCommandDoes(String report) {
    hear(1, report);
    hear(2, "/colla/next");
    assertThat(history.heard()).isEqualTo(new Seconds(1));
  }

  @Test
  void aLoadShowsTheNewScoresFaultsInPlaceOfTheOldOnes() throws Exception {
    Program next =
        Program.read(NEXT, Disks.inMemory(file -> "NOTE C4 1\n")).program().orElseThrow();
    hear(1, "/colla/event", fault("first.asco", "old"));
    hear(2, "/colla/load", new Output.Refused("/colla/load", "no such file"));
    assertThat(faults()).containsExactly("old");
    hear(
        3,
        "/colla/load",
        fault("next.asco", "early"),
        new Output.Loaded(NEXT, next.score()),
        fault("next.asco", "late"));
    assertThat(history.hasChanged()).isTrue();
    assertThat(faults()).containsExactly("early", "late");
  }
}

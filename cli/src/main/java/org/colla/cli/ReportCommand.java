package org.colla.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.colla.cli.io.OutputFile;
import org.colla.cli.io.PerformanceFile;
import org.colla.cli.io.Subcommand;
import org.colla.cli.io.Terminal;
import org.colla.cli.offline.OfflineEngine;
import org.colla.cli.offline.RehearsalFlags;
import org.colla.concert.recording.LateMessages;
import org.colla.listener.Fingerprint;
import org.colla.report.Page;
import org.colla.report.ReplayedPerformance;
import org.colla.runtime.Program;
import org.colla.trace.InputTrace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Writes one HTML page on a rehearsal: tempo, missed events, predictions, late messages.")
final class ReportCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "SCORE")
  private Path score;

  @Parameters(
      index = "1",
      paramLabel = "RECORDING",
      description = "Made by run --record; any input trace, MIDI file or sound file will do.")
  private Path recording;

  @Mixin private final OutputFile output = new OutputFile();
  @Mixin private final RehearsalFlags rehearsals = new RehearsalFlags();

  @Override
  public int run(Terminal terminal) {
    PerformanceFile performance = PerformanceFile.read(recording, score, terminal);
    InputTrace trace = performance.trace();
    output.note(recording);
    OfflineEngine offline = OfflineEngine.of(score, trace, null, rehearsals, output, terminal);
    Program program = offline.program();
    String events = Fingerprint.of(program.score()).toString();
    if (!trace.events().orElse(events).equals(events)) {
      String cause = " was made with other events than those of " + score;
      terminal.warn(recording + cause + "; the page may mislead");
    }
    ReplayedPerformance take = ReplayedPerformance.of(program, offline.engine(), trace.inputs());
    Optional<List<LateMessages>> delays =
        performance
            .text()
            .filter(text -> InputTrace.isRecording(text.text()))
            .map(LateMessages::in);
    output.write(
        Page.of(
            String.valueOf(score.getFileName()),
            String.valueOf(recording.getFileName()),
            take,
            delays),
        terminal);
    return 0;
  }
}

package org.colla.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.colla.cli.io.OutputFile;
import org.colla.cli.io.PerformanceFile;
import org.colla.cli.io.Subcommand;
import org.colla.cli.io.Terminal;
import org.colla.cli.offline.OfflineEngine;
import org.colla.cli.offline.RehearsalFlags;
import org.colla.concert.musician.StandInScript;
import org.colla.kernel.Kernel;
import org.colla.kernel.Replay;
import org.colla.kernel.Script;
import org.colla.listener.StandIn;
import org.colla.monitor.Printout;
import org.colla.runtime.Engine;
import org.colla.time.Seconds;
import org.colla.trace.InputTrace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Writes the score view as one HTML file: events, actions, source, messages.")
final class ShowCommand implements Subcommand {
  /** A loop that nothing stops is played for this long after the last input. */
  private static final Seconds AFTERWARDS = new Seconds(60);

  private Seconds lastInput = Seconds.ZERO;

  @Parameters(paramLabel = "SCORE")
  private Path score;

  @Option(
      names = "--in",
      paramLabel = "TRACE",
      description = "The performance: a trace, a MIDI file or sound. Default: a perfect musician.")
  private @Nullable Path in;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For the score's random numbers. Default: the recording's, or 0.")
  private @Nullable Long seed;

  @Mixin private final OutputFile output = new OutputFile();
  @Mixin private final RehearsalFlags rehearsals = new RehearsalFlags();

  @Override
  public int run(Terminal terminal) {
    InputTrace trace = in == null ? null : PerformanceFile.read(in, score, terminal).trace();
    Optional.ofNullable(in).ifPresent(output::note);
    OfflineEngine offline = OfflineEngine.of(score, trace, seed, rehearsals, output, terminal);
    output.write(perform(offline, trace).html(), terminal);
    return 0;
  }

  private Printout perform(OfflineEngine offline, @Nullable InputTrace trace) {
    Engine engine = offline.engine();
    StandInScript musician = new StandInScript(engine, StandIn.perfect(offline.program().score()));
    Script script = trace == null ? musician : Script.of(trace.inputs());
    Printout printout = new Printout(engine);
    Kernel.simulate(
        engine,
        new Replay(
            script, () -> script.nextDate().isNever() ? lastInput.plus(AFTERWARDS) : Seconds.NEVER),
        moment -> {
          lastInput = moment.cause() == null ? lastInput : moment.date();
          if (trace == null) {
            musician.hear(moment);
          }
          printout.hear(moment);
        });
    return printout;
  }
}

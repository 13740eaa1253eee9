package org.colla.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.colla.bounds.Bounds;
import org.colla.cli.io.Failure;
import org.colla.cli.io.Subcommand;
import org.colla.cli.io.Terminal;
import org.colla.cli.offline.OfflineEngine;
import org.colla.files.LocalDisk;
import org.colla.listener.Listening;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.runtime.Shelf;
import org.colla.syntax.ScoreReader;
import org.colla.verify.ScoreUnderTest;
import org.colla.verify.Verification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Tells what can happen in concert: bounds, faults and broken rules.")
final class VerifyCommand implements Subcommand {
  private static final int BAR = 30;

  @Parameters(paramLabel = "SCORE")
  private Path score;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How many performances to sample. Default: 100, or fewer of a heavy score.")
  private @Nullable Integer runs;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses the performances. Default: 0.")
  private long seed;

  @Option(
      names = "--traces",
      paramLabel = "FOLDER",
      description = "Where the trace of each failure is written. Default: colla-traces.")
  private Path traces = Path.of("colla-traces");

  @Option(names = "--json", description = "Print the result as JSON, for editors and scripts.")
  private boolean json;

  @Override
  public int run(Terminal terminal) throws IOException {
    if (runs != null && runs < 1) {
      throw Failure.wrongCall("--runs takes 1 or more, not " + runs);
    }
    PrintStream out = terminal.lines();
    Program.Reading reading = terminal.reading(score);
    terminal.showFaults(reading.findings());
    FailureTraces failureTraces = new FailureTraces(score, traces, terminal);
    if (reading.program().isEmpty()) {
      if (json) {
        new VerdictsJson(failureTraces).writeUnread(reading.findings(), out);
      }
      throw Failure.fault(score + " has faults, and was not verified");
    }
    ScoreUnderTest subject = subject(reading.program().orElseThrow(), terminal);
    Verification verification =
        Verification.of(
            subject,
            runs == null ? OptionalInt.empty() : OptionalInt.of(runs),
            seed,
            Runtime.getRuntime().availableProcessors(),
            (done, of) -> showProgress(done, of, terminal.err()));
    if (json) {
      new VerdictsJson(failureTraces).write(subject.bounds().boxes(), verification.verdicts(), out);
    } else {
      new VerdictsText(score, failureTraces).write(subject.bounds().boxes(), verification, out);
    }
    return verification.failed() ? Failure.FAULT : 0;
  }

  private ScoreUnderTest subject(Program program, Terminal terminal) throws IOException {
    Listening listening = new Listening();
    listening.prepare(program.score());
    Shelf shelf = OfflineEngine.shelf(terminal, program, listening, List.of());
    return new ScoreUnderTest(
        program,
        Bounds.of(ScoreReader.read(score, new LocalDisk()).piece()),
        each ->
            new Engine(program, each, listening, new LocalDisk(), shelf)
                .within(Runtime.getRuntime().maxMemory()));
  }

  @SuppressWarnings("SystemConsoleNull") // At worst a newer JDK draws the bar on a piped stderr.
  private static void showProgress(int done, int of, PrintStream err) {
    if (System.console() == null) {
      return;
    }
    int full = (int) ((long) BAR * done / of);
    String bar =
        "[" + "#".repeat(full) + ".".repeat(BAR - full) + "] " + done + " of " + of + " runs";
    err.print("\r" + (done < of ? bar : " ".repeat(bar.length()) + "\r"));
    err.flush();
  }
}

package org.colla.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.colla.bounds.Bounds;
import org.colla.cli.io.Failure;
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
final class VerifyCommand implements Callable<Integer> {
  private static final int BAR = 30;

  private final Terminal terminal;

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

  VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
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
    ScoreUnderTest subject = subject(reading.program().orElseThrow());
    Verification verification =
        Verification.of(
            subject,
            runs == null ? OptionalInt.empty() : OptionalInt.of(runs),
            seed,
            Runtime.getRuntime().availableProcessors(),
            this::showProgress);
    if (json) {
      new VerdictsJson(failureTraces).write(subject.bounds().boxes(), verification.verdicts(), out);
    } else {
      new VerdictsText(score, failureTraces).write(subject.bounds().boxes(), verification, out);
    }
    return verification.failed() ? Failure.FAULT : 0;
  }

  private ScoreUnderTest subject(Program program) throws IOException {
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
  private void showProgress(int done, int of) {
    if (System.console() == null) {
      return;
    }
    int full = (int) ((long) BAR * done / of);
    String bar =
        "[" + "#".repeat(full) + ".".repeat(BAR - full) + "] " + done + " of " + of + " runs";
    terminal.err().print("\r" + (done < of ? bar : " ".repeat(bar.length()) + "\r"));
    terminal.err().flush();
  }
}

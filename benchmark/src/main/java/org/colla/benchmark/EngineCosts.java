package org.colla.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.colla.listener.Listening;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.text.Disk;
import org.colla.text.Disks;
import org.colla.time.Seconds;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures whether the engine's costs stay flat as a piece grows, under JMH. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xms2g")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class EngineCosts {
  /** A loop of two events, with many pending actions that are never due. Half of them are tight. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH calls the set-up.
  public static class Crowd {
    @Param({"1000", "1000000"})
    public int pending;

    private Engine engine;
    private long inputs;

    @Setup
    public void gather() throws IOException {
      String text =
          """
              group @loose { forall $i in %1$d { (1e12 + $i) /never } }
              group @tight { forall $i in %1$d { (1e12 + $i) /never } }
              NOTE C4 1 top
                /a 1
                1/2 /b 1
              NOTE D4 1 @jump top
                /a 2
                1/2 /b 2
              """
              .formatted(pending / 2);
      Disk disk = Disks.inMemory(file -> text);
      Program program = read(disk).program().orElseThrow();
      engine = new Engine(program, 0, new Listening(), disk, file -> read(disk));
      List<Output> faults = engine.advance();
      if (!faults.isEmpty() || engine.nextDate().isNever()) {
        throw new IllegalStateException("the actions are not pending: " + faults);
      }
    }

    private List<Output> receive(ControlCommand command, Atom atom) {
      return engine.receive(new Input(new Seconds((double) ++inputs), command.message(atom)));
    }
  }

  /** A score of notes, groups and expressions. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init")
  public static class LongScore {
    @Param({"20000", "200000"})
    public int lines;

    private Disk disk;

    @Setup
    public void write() throws IOException {
      StringBuilder text = new StringBuilder("$level := 0\n");
      for (int bar = 0; bar < lines / 8; bar++) {
        text.append(
            """
            CHORD (C4 E4 G4) 1 bar%1$d
              /synth/on %1$d 0.5 soft
              group echo%1$d @tight {
                1/4 $level := ($level + %1$d) %% 7
                1/4 /synth/gain (@sqrt($level) * 0.1) [1, 2, 3]
              }
            NOTE D4 1/2
              abort echo%1$d
            """
                .formatted(bar));
      }
      String whole = text.toString();
      disk = Disks.inMemory(file -> whole);
      if (!read(disk).findings().isEmpty()) {
        throw new IllegalStateException(read(disk).findings().get(0).render());
      }
    }
  }

  /**
   * A report with no tempo, so that it is estimated. The last report's delayed message runs too.
   */
  @Benchmark
  public List<Output> report(Crowd state) {
    return state.receive(ControlCommand.EVENT, new Atom.Int(1 + state.inputs % 2));
  }

  @Benchmark
  public List<Output> tempoChange(Crowd state) {
    return state.receive(ControlCommand.TEMPO, new Atom.Int(60 + state.inputs % 2));
  }

  @Benchmark
  public Program.Reading check(LongScore score) throws IOException {
    return read(score.disk);
  }

  static void print(PrintStream out) throws IOException {
    List<RunResult> results;
    try {
      OptionsBuilder options = new OptionsBuilder();
      options.include(EngineCosts.class.getName()).shouldFailOnError(true);
      results = List.copyOf(new Runner(options.verbosity(VerboseMode.SILENT).build()).run());
    } catch (RunnerException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException(cause + " " + Arrays.toString(cause.getSuppressed()), e);
    }
    // They come sorted by name, each with its smaller size first.
    for (int index = 0; index < results.size(); index += 2) {
      double small = print(results.get(index), out);
      double ratio = print(results.get(index + 1), out) / small;
      boolean reads = results.get(index).getParams().getParam("lines") != null;
      boolean met = reads ? ratio <= 12 && small < 1e6 : ratio <= 2;
      String target = reads ? "under a second, and then within 12 x" : "within 2 x";
      out.printf(Locale.ROOT, "  %-6s %s (%.2f)%n", met ? "met" : "MISSED", target, ratio);
    }
  }

  private static double print(RunResult run, PrintStream out) {
    String size = run.getParams().getParamsKeys().iterator().next();
    var time = run.getPrimaryResult();
    out.printf(
        Locale.ROOT,
        "  %-12s %8s %-8s %,14.3f us, give or take %,.3f%n",
        time.getLabel(),
        run.getParams().getParam(size),
        size,
        time.getScore(),
        time.getScoreError());
    return time.getScore();
  }

  private static Program.Reading read(Disk disk) throws IOException {
    return Program.read(Path.of("piece.asco"), disk);
  }
}

package org.colla.runtime;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.colla.agenda.Frame;
import org.colla.library.Context;
import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.score.Score;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.time.Beats;
import org.colla.time.Seconds;
import org.colla.time.Tempo;
import org.colla.value.Dictionary;
import org.colla.value.Fault;
import org.colla.value.Value;

/** What the predefined functions ask of a running piece. */
final class BuiltinContext implements Context {
  private final Run run;
  private final Random random;
  private boolean vouched;

  BuiltinContext(Run run) {
    this.run = run;
    // Mixed first: the first draws of neighbouring seeds are else nearly the same.
    random = new Random(new SplittableRandom(run.state.seed).nextLong());
  }

  @Override
  public Value apply(Value callee, Value... arguments) {
    Span call = run.at;
    Value result = Calls.apply(run, callee, arguments);
    run.at = call;
    return result;
  }

  @Override
  public void spend(long steps) {
    run.spend(steps);
  }

  @Override
  public void hold(Value value) {
    run.memory.hold(value);
    run.memory.check();
  }

  @Override
  public Random random() {
    return random;
  }

  @Override
  public Score score() {
    return run.score();
  }

  @Override
  public Status status() {
    Musician musician = run.musician;
    return new Status(
        musician.state(),
        musician.number(),
        musician.position(),
        musician.tempo(),
        musician.listening);
  }

  @Override
  public Seconds now() {
    return run.agenda.now();
  }

  @Override
  public boolean isCatchingUp() {
    return run.musician.isOnTheWay();
  }

  @Override
  public Tempo tempo(Value instance) {
    return Atoms.tempo(Value.of(frameOf(instance).rate() * 60));
  }

  @Override
  public Beats position(Value instance) {
    return new Beats(frameOf(instance).position());
  }

  private Frame frameOf(Value instance) {
    return (instance instanceof Part part ? part : run.current).sync.beats();
  }

  @Override
  public Value parent(Value.Instance instance) {
    Part parent = ((Part) instance).parent();
    return parent == null || parent == run.root || parent instanceof EventSequence
        ? Value.UNDEF
        : parent;
  }

  @Override
  public Value global(String name) {
    return run.globals.has(name) ? run.globals.named(name).value() : Value.UNDEF;
  }

  @Override
  public Dictionary memory() {
    // Among the variables, under a name that no score can write, so that it is counted with them.
    Variable kept = run.globals.named("what @r_compile keeps");
    if (kept.value() == Value.UNDEF) {
      kept.set(run, new Dictionary());
    }
    return (Dictionary) kept.value();
  }

  @Override
  public Path folder() {
    return Program.folderOf(Path.of(run.at.source().name()));
  }

  @Override
  public Optional<byte[]> bytes(String file) {
    reachOutside();
    Path path = pathOf(file);
    try {
      String written = run.state.written.get(path);
      return Optional.of(
          written != null ? written.getBytes(StandardCharsets.UTF_8) : run.state.disk.read(path));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      warn("the file " + ScoreChecker.quoted(file) + " cannot be read: " + reason(e));
      return Optional.empty();
    }
  }

  @Override
  public Optional<List<String>> list(String folder) {
    reachOutside();
    try {
      return Optional.of(run.state.disk.list(pathOf(folder)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  @Override
  public void write(String file, String text) {
    reachOutside();
    Path path = pathOf(file);
    emit(new Output.Write(path, text, false, run.at), text);
    run.state.written.put(path, text);
  }

  void append(Path path, String text) {
    reachOutside();
    run.state.written.remove(path);
    emit(new Output.Write(path, text, true, run.at), text);
  }

  @Override
  public void execute(String command) {
    reachOutside();
    emit(new Output.Execute(command, run.at), command);
  }

  @Override
  public void warn(String cause) {
    run.state.report(Finding.warning(run.at, cause));
  }

  @Override
  public Optional<Value> named(String name) {
    return run.symbols.named(name);
  }

  @Override
  public List<Value> instances(Value process) {
    List<Part> parts = new ArrayList<>();
    for (String name :
        process instanceof Value.Proc proc
            ? List.of(proc.name())
            : run.symbols.processes.keySet()) {
      parts.addAll(run.registry.named(name));
    }
    parts.sort(Comparator.comparingLong(Part::serial));
    return new ArrayList<>(parts);
  }

  @Override
  public void bracketTabs(boolean bracketed) {
    run.connections.bracketed = bracketed;
  }

  /** Makes a call that {@link GuestRules} has found no guest can steer. */
  Value vouchFor(CompiledExpression call, Env env) {
    vouched = true;
    try {
      return call.run(run, env);
    } finally {
      vouched = false;
    }
  }

  void reachOutside() {
    if (run.hadGuests && !vouched) {
      throw new Fault(GuestRules.STEERABLE);
    }
  }

  Path pathOf(String file) {
    try {
      return Program.folderOf(run.program.file()).resolve(file).normalize();
    } catch (InvalidPathException e) {
      throw new Fault(ScoreChecker.quoted(file) + " is not a path: " + e.getReason());
    }
  }

  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    }
    return e instanceof AccessDeniedException
        ? "permission is denied"
        : String.valueOf(e.getMessage());
  }

  private void emit(Output output, String text) {
    if (!run.state.silent) {
      run.state.outputLimiter.admit(1 + OutputLimiter.weightOf(text));
      run.state.emit(output);
    }
  }
}

package org.colla.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.colla.agenda.Agenda;
import org.colla.agenda.Task;
import org.colla.score.Score;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** One run through a piece, from the top: its time, its variables and all that is running. */
final class Run {
  final EngineState state;
  final WorkMeter meter = new WorkMeter(this);
  final MemoryLimiter memory = new MemoryLimiter(this);
  final FaultContainment faults = new FaultContainment(this);

  final Agenda agenda = new Agenda();
  final Globals globals = new Globals();
  final BoxHistory trails = new BoxHistory("");
  final PartTree registry = new PartTree(this);
  final Triggers triggers = new Triggers(this);
  final ScoreConnections connections;
  final Musician musician;
  final BuiltinContext context;
  final Part root;

  /** What the score has asked of the transport, to be done when this instant is over. */
  final Deque<Consumer<Transport>> moves = new ArrayDeque<>();

  /** Text that {@code /colla/eval} has put under an event, by the event's number. */
  final Map<Integer, List<CompiledBlock>> bound = new TreeMap<>();

  final EvalLimiter played = new EvalLimiter(this);

  Program program;
  Symbols symbols;

  /** While a single step runs, the actions that it does. */
  @Nullable List<Span> ran;

  /** What {@code antescofo::playstring_append} has gathered for the next {@code playstring}. */
  String keptText = "";

  /** The part whose action is being done. */
  Part current;

  /** The place being evaluated, should it fail. */
  Span at;

  /** It stays so after a reload, since what guests have set going may outlast their text. */
  boolean hadGuests;

  private boolean redefined;
  private boolean stopping;

  Run(EngineState state, Program program) {
    this.state = state;
    this.program = program;
    symbols = program.symbols;
    hadGuests = symbols.hasGuests;
    at = program.top;
    globals.declare(symbols);
    connections = new ScoreConnections(this);
    context = new BuiltinContext(this);
    musician = new Musician(this);
    root = new Part(this, SyncMode.following(musician.leader));
    current = root;
  }

  /** Gives the variables their first values, and makes what stands above the first event due. */
  void open() {
    musician.open();
    for (String name : symbols.persistent) {
      globals.named(name).set(this, state.kept.getOrDefault(name, Value.UNDEF));
    }
    connect();
    agenda.makeReady(
        new EventSequence(
            new PartStart(root, Env.TOP, CompiledAttributes.NONE, root.sync, 0, null, 0),
            program.prelude,
            false));
  }

  /** Takes on a later version of its score. */
  void adopt(Program next, ScoreDiff diff) {
    Program before = program;
    program = next;
    adopt(next.symbols);
    musician.adopt(diff, before.labelPositions);
    Map<Integer, List<CompiledBlock>> unmoved = new TreeMap<>(bound);
    bound.clear();
    unmoved.forEach(
        (event, passages) -> {
          if (diff.keeps(event)) {
            bound.put(diff.atOrBefore(event), passages);
          }
        });
  }

  /** Takes on later names: calls that are written already reach the new definitions too. */
  void adopt(Symbols next) {
    symbols = next;
    hadGuests |= next.hasGuests;
    redefined = true;
    globals.declare(next);
    connect();
  }

  UserFunction latest(UserFunction function) {
    return redefined
        ? symbols.functions.getOrDefault(function.signature.name(), function)
        : function;
  }

  UserProcess latest(UserProcess process) {
    return redefined ? symbols.processes.getOrDefault(process.name(), process) : process;
  }

  private void connect() {
    symbols.connections.forEach(connection -> attempt(root, () -> connection.accept(this)));
  }

  Score score() {
    return program.score();
  }

  long instant() {
    return state.instant;
  }

  /** Opens the instant at a date. */
  void moveTo(Seconds date) {
    agenda.moveTo(date);
    state.instant++;
    meter.beginInstant(agenda.now().value());
  }

  /** Runs all that is due in this instant, unless the musician comes to a halt first. */
  void runInstant() {
    while (!musician.isHalted()) {
      meter.beginAction();
      if (memory.isDue()) {
        attempt(root, memory::check);
      }
      faults.endThePostponed();
      Task task = agenda.takeNext();
      if (task == null) {
        return;
      }
      meter.wake();
      task.wake();
    }
  }

  /** Ends all that runs. Abort handlers are hurried through, so that no release is left behind. */
  void stop() {
    musician.stop();
    stopping = true;
    Abort.abort(root, true, null);
    long most = state.steps + RunLimits.WORK_BEHIND;
    for (int i = 0;
        i < RunLimits.INSTANTS_TO_RELEASE && state.steps < most && !agenda.nextDate().isNever();
        i++) {
      moveTo(agenda.nextDate());
      runInstant();
    }
    state.midi.releaseAll();
    if (state.rackAdapter != null) {
      state.rackAdapter.rack().hush();
    }
    for (String name : symbols.persistent) {
      state.kept.put(name, globals.named(name).value());
    }
  }

  boolean isStopping() {
    return stopping;
  }

  /** Starts a part and runs it up to its first delay, ahead of all else in this instant. */
  void nest(TimedPart part) {
    faults.nest(part);
  }

  /** Does something for a part outside its own turn. A fault ends that part. */
  void attempt(Part part, Runnable action) {
    Part caller = current;
    current = part;
    try {
      action.run();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError trouble) {
      faults.fail(part, trouble);
    } finally {
      current = caller;
    }
  }

  void spend(long steps) {
    meter.spend(steps);
  }
}

package org.colla.concert;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.colla.files.ScoreCache;
import org.colla.files.SideEffects;
import org.colla.kernel.Delta;
import org.colla.kernel.InputMonitor;
import org.colla.kernel.Kernel;
import org.colla.kernel.Moment;
import org.colla.kernel.OutputController;
import org.colla.kernel.Stamps;
import org.colla.listener.StandIn;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.midi.MidiOutputs;
import org.colla.osc.Arrival;
import org.colla.osc.Inlet;
import org.colla.osc.MachineClock;
import org.colla.osc.Outlet;
import org.colla.osc.Scsynths;
import org.colla.osc.Tally;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** An engine on the machine's clock, between an open port and its receivers. */
public final class Concert implements OutputController, Closeable {
  private final Engine engine;
  private final Settings settings;
  private final Console console;
  private final MachineClock clock = new MachineClock();
  private final Inlet inlet;
  private final Outlet outlet;
  private final BackgroundReader reader;
  private final LoadQueue loadQueue;
  private final Subscribers subscribers;
  private final InputDispatcher dispatcher;
  private final SideEffectRunner runner;
  private final List<Observer> observers = new ArrayList<>();
  private InputMonitor monitor;
  private @Nullable Recorder recorder;
  private Seconds latency = Seconds.ZERO;
  private boolean hasMidiPorts;

  /** Opens the port. The engine is new, and takes the scores that follow from {@code scores}. */
  public Concert(Engine engine, Path score, ScoreCache scores, Settings settings, Console console)
      throws IOException {
    this.engine = engine;
    this.settings = settings;
    this.console = console;
    inlet = new Inlet(settings.address(), settings.admission(), clock, console);
    outlet = new Outlet(settings.targets(), settings.framings(), inlet, clock, console);
    reader = new BackgroundReader(scores, console);
    loadQueue = new LoadQueue(engine, reader, inlet, clock);
    subscribers = new Subscribers(inlet.answers());
    dispatcher =
        new InputDispatcher(
            engine, settings, clock, inlet, outlet, loadQueue, subscribers, console);
    monitor = dispatcher;
    SideEffects sideEffects = new SideEffects(score, settings.leave(), console::warn);
    runner = new SideEffectRunner(sideEffects, console);
    observers.addAll(List.of(subscribers, runner));
  }

  public InetSocketAddress address() {
    return inlet.address();
  }

  /** Takes reports and commands over TCP too. Answers with the port. */
  public int listenOverTcp(int port) throws IOException {
    return inlet.listenOverTcp(port);
  }

  /** It is closed with the concert. */
  public void add(Observer observer) {
    observers.add(observer);
  }

  /** From any thread: as if this message had arrived. */
  public void receive(Message message) {
    inlet.hand(new Arrival(message, null));
  }

  /** Notes go to these ports, and not over OSC. */
  public void playOn(MidiOutputs ports) {
    hasMidiPorts = true;
    outlet.playOn(ports);
  }

  /** Ask for these after {@link #sendAhead}. */
  public Scsynths servers() {
    return outlet.servers();
  }

  /**
   * Adds a recording, and notes in it the messages that are late.
   *
   * @param first what the performance began with; null if the recording has its first text already
   */
  public void record(TraceWriter recording, CrashBuffer crashBuffer, @Nullable Program first) {
    recorder = new Recorder(recording, crashBuffer, clock, this::raiseAlarm);
    outlet.reflex().tell(crashBuffer::reported);
    // Before all other observers: a power cut loses what is not yet written.
    observers.addAll(
        0,
        List.of(
            new LatenessTracker(
                outlet.tally(), clock, lateMessages -> recording.remark(lateMessages::line)),
            new OriginalTextRecorder(first, recording),
            recorder));
  }

  /** Whoever is at the desk may be watching a patch, and not the console. */
  private void raiseAlarm(String cause) {
    console.warn(cause);
    inlet.hand(() -> subscribers.refused(new Output.Refused("--record", cause), null));
  }

  /** Reloads the score whenever one of its files is saved. They were read after this time. */
  public void watch(Instant readAfter) {
    ScoreFileWatcher watcher =
        new ScoreFileWatcher(
            engine::program, readAfter, () -> receive(ControlCommand.RELOAD.message()));
    reader.tell(watcher);
    add(watcher);
  }

  /** Messages leave time-tagged, to take effect this long after their date. */
  public void sendAhead(Seconds latency) {
    this.latency = latency;
    outlet.sendAhead(latency);
  }

  /** A stand-in plays, and the concert ends with the piece. */
  public void engage(StandIn standIn) {
    StandInMonitor playing = new StandInMonitor(standIn, monitor, engine, clock);
    monitor = playing;
    add(playing);
  }

  /** Makes the calling thread the real-time thread, until the concert quits. */
  public void play() {
    Kernel kernel = kernel(monitor);
    startAt(Seconds.ZERO);
    kernel.run();
  }

  /** As {@link #play}, for an engine that has been recovered. The concert must be recording. */
  public void resume(Recovery recovery) {
    Deque<Message> news = new ArrayDeque<>();
    Kernel kernel =
        kernel(
            (due, delta) ->
                news.isEmpty()
                    ? monitor.waitEventUntil(due, delta)
                    : new Input(Stamps.nearest(clock.now()), news.remove()));
    Recorder recording = Objects.requireNonNull(recorder);
    startAt(recovery.now());
    makeUp(recovery, recording);
    recovery.tell(console);
    recording.remark(recovery.delay()::line);
    // All that was slow, being done for the first time, and must not leave a burst behind.
    makeUp(recovery, recording);
    news.addAll(recovery.news());
    kernel.run();
  }

  private void makeUp(Recovery recovery, Recorder recording) {
    recovery.catchUp(clock::now);
    Seconds heldBack = hasMidiPorts ? latency : Seconds.ZERO;
    Moment owed = new Moment(clock.now(), null, recovery.settle(recording, heldBack), false);
    outlet.prepare(owed);
    outlet.fire(owed);
    runner.hear(owed);
    console.hear(owed);
  }

  private Kernel kernel(InputMonitor inputs) {
    Delta delta = settings.delta().map(Delta::fixed).orElseGet(Delta::tuned);
    return new Kernel(engine, clock, inputs, this, delta, settings.gamma());
  }

  private void startAt(Seconds date) {
    clock.startAt(date);
    if (recorder != null) {
      recorder.begin();
    }
  }

  /** From any thread: as if {@code /colla/quit} had arrived. */
  public void quit() {
    receive(ControlCommand.QUIT.message());
  }

  @Override
  public void prepare(Moment moment) {
    outlet.prepare(moment);
  }

  @Override
  public void fire(Moment moment) {
    if (recorder != null && (moment.cause() == null || !engine.ignoredLastInput())) {
      recorder.foresee(moment);
    }
    outlet.fire(moment);
    if (dispatcher.passesOver(moment)) {
      return;
    }
    // Nothing else is woken until the music has left.
    for (Observer observer : observers) {
      observer.hear(moment);
    }
    dispatcher.answer(moment);
    console.hear(moment);
  }

  Inlet inlet() {
    return inlet;
  }

  Seconds now() {
    return clock.now();
  }

  Tally tally() {
    return outlet.tally();
  }

  /** Says what became of the messages. Those still waiting for a host are counted at the close. */
  public void sumUp() {
    console.sumUp(outlet.tally(), inlet.junk());
  }

  @Override
  public void close() throws IOException {
    observers.forEach(Observer::close);
    dispatcher.close();
    loadQueue.close();
    outlet.close();
    inlet.close();
  }
}

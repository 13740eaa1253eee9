package org.colla.runtime;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.score.Event;
import org.colla.text.Spelling;
import org.colla.value.Fault;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** The messages that the outside sends. Each is checked whole before it changes anything. */
final class Commands {
  private static final List<String> ADDRESSES =
      List.of(
          "/colla/event",
          "/colla/cue",
          "/colla/beat",
          "/colla/note",
          "/colla/tempo",
          "/colla/start",
          "/colla/stop",
          "/colla/pause",
          "/colla/resume",
          "/colla/goto",
          "/colla/scrub",
          "/colla/next",
          "/colla/previous",
          "/colla/play",
          "/colla/alone",
          "/colla/set",
          "/colla/load",
          "/colla/reload",
          "/colla/eval",
          "/colla/kill",
          "/colla/speed",
          "/colla/step",
          "/colla/panic",
          "/colla/release",
          "/colla/trigger",
          "/colla/mute",
          "/colla/from",
          "/colla/rack",
          "/colla/antescofo",
          "/colla/quit",
          "/colla/status",
          "/colla/subscribe",
          "/colla/unsubscribe",
          "/colla/sync",
          "/colla/complete");

  private final Transport transport;

  /** Whether the last message came to one of the score's own ports, and nothing listened for it. */
  boolean unwanted;

  Commands(Transport transport) {
    this.transport = transport;
  }

  void obey(Message message) {
    unwanted = false;
    CommandArguments given = new CommandArguments(Atoms.values(message.atoms()));
    Run run = transport.run();
    switch (message.address()) {
      case "/colla/event" -> Reports.event(transport, given, run.musician.listening);
      case "/colla/cue" -> Reports.event(transport, given, true);
      case "/colla/beat" -> Reports.beat(transport, given);
      case "/colla/note" -> Reports.note(transport, given);
      case "/colla/tempo" -> transport.setTempo(Atoms.tempo(given.only("a tempo")));
      case "/colla/goto" -> transport.goTo(where(given), false);
      case "/colla/scrub" -> transport.goTo(where(given), true);
      case "/colla/play" -> play(given);
      case "/colla/set" -> set(run, given);
      case "/colla/load" -> transport.switcher.load(path(given.only("a score's path")));
      case "/colla/reload" -> transport.switcher.reload(message);
      case "/colla/eval" -> eval(run, given);
      case "/colla/kill" -> kill(run, Values.text(given.only("the name of a part or a process")));
      case "/colla/speed" -> transport.setSpeed(speed(given.only("a factor")));
      case "/colla/mute" -> mute(given.only("0 or 1"));
      case "/colla/trigger" -> Triggers.pull(transport, given.only("a trigger's name"));
      case "/colla/from" -> from(given);
      case "/colla/antescofo" -> AntescofoMessages.obey(transport, given.values());
      case "/colla/rack", "/colla/server", "/colla/presets" -> rack(run, message, given);
      case "/colla/start",
          "/colla/stop",
          "/colla/pause",
          "/colla/resume",
          "/colla/next",
          "/colla/previous",
          "/colla/step",
          "/colla/alone",
          "/colla/panic",
          "/colla/release",
          "/colla/quit" ->
          bare(message.address(), given);
      // The daemon answers these, since they need a sender. They change no performance.
      case "/colla/status",
          "/colla/subscribe",
          "/colla/unsubscribe",
          "/colla/sync",
          "/colla/complete" -> {}
      default -> {
        if (!deliver(null, message.address(), given.values())) {
          throw new Fault(
              "no such address",
              () ->
                  Spelling.nearest(message.address(), ADDRESSES)
                      .map(near -> "; did you mean " + near + "?")
                      .orElse(""));
        }
      }
    }
  }

  private void bare(String address, CommandArguments given) {
    given.expect(0, 0, "no argument");
    Run run = transport.run();
    switch (address) {
      case "/colla/start" -> transport.start();
      case "/colla/stop" -> transport.stop();
      case "/colla/pause" -> transport.pause();
      case "/colla/resume" -> transport.resume();
      case "/colla/step" -> transport.step();
      case "/colla/alone" -> transport.advancer.playUntilHeard();
      case "/colla/panic" -> panic(transport.hall);
      case "/colla/release" -> transport.hall.midi.releaseAll();
      case "/colla/next" -> transport.advancer.cue(EventLookup.beside(run, 1));
      case "/colla/previous" -> transport.advancer.cue(EventLookup.beside(run, -1));
      default -> {
        transport.stop();
        transport.hall.emit(new Output.Quit());
      }
    }
  }

  private void play(CommandArguments given) {
    if (given.size() > 0) {
      transport.goTo(where(given), false);
    }
    transport.play(Integer.MAX_VALUE);
  }

  private static void eval(Run run, CommandArguments given) {
    given.expect(1, 2, "score text, and perhaps the event to put it under");
    if (run.isStopping()) {
      throw new Fault("the piece is stopped");
    }
    run.state.forgetFaultsIn(EvalText.NAME);
    String value = "";
    if (given.size() == 2) {
      EvalText.bind(run, Values.text(given.get(0)), EventLookup.event(run.score(), given.get(1)));
    } else {
      value = EvalText.play(run, Values.text(given.get(0)));
    }
    run.state.emit(new Output.Evaluated(value));
  }

  private static void kill(Run run, String name) {
    List<Part> parts =
        name.startsWith("#")
            ? run.root.descendants().stream().filter(p -> name.equals("#" + p.serial())).toList()
            : run.registry.named(name);
    if (parts.isEmpty()) {
      List<String> running =
          run.registry.names().stream()
              .filter(each -> !run.registry.named(each).isEmpty())
              .toList();
      throw new Fault(
          "nothing named " + ScoreChecker.quoted(name) + " is running",
          () -> ScoreChecker.hint(name, running));
    }
    parts.forEach(part -> Abort.abort(part, true, null));
  }

  private static void panic(EngineState state) {
    state.midi.releaseAll();
    if (state.rackAdapter != null) {
      state.rackAdapter.rack().panic();
    }
  }

  private static void rack(Run run, Message message, CommandArguments given) {
    if (run.state.rackAdapter == null && run.symbols.rack == null) {
      throw new Fault("the score has no rack");
    }
    run.state.booth(run).rack().obey(message.address(), given.values());
  }

  private static double speed(Value value) {
    double factor = Atoms.finite(value);
    if (factor < 0.001 || factor > 100) {
      throw new Fault("a speed lies between 0.001 and 100; /colla/pause stops time");
    }
    return factor;
  }

  private void mute(Value value) {
    double on = Atoms.finite(value);
    if (on != 0 && on != 1) {
      throw new Fault("takes 0 or 1");
    }
    if (on == 1) {
      transport.hall.midi.releaseAll();
    }
    transport.hall.muted = on == 1;
  }

  /** Several values make a tab. */
  static void set(Run run, CommandArguments given) {
    given.expect(2, Integer.MAX_VALUE, "a variable's name and a value");
    String word = Values.text(given.get(0));
    String name = word.startsWith("$") ? word : "$" + word;

    if (Scopes.isReadOnly(name)) {
      throw new Fault(name + " is colla's to assign");
    }
    if (!run.globals.has(name)) {
      throw new Fault(
          "the score has no global variable " + name,
          () -> ScoreChecker.hint(name, run.symbols.globals));
    }
    if (run.isStopping()) {
      throw new Fault("the piece is stopped");
    }
    Value value = given.size() == 2 ? given.get(1) : new Tab(new ArrayList<>(given.from(1)));
    run.globals.named(name).assign(run, value);
  }

  /** A peer may say more than the score listens for, so what nobody wants is no error. */
  private void from(CommandArguments given) {
    given.expect(
        2, Integer.MAX_VALUE, "a client's name or a port, then an address and its arguments");
    Value source = given.get(0);
    String name =
        Values.isNumber(source) ? Long.toString(Values.integer(source)) : Values.text(source);
    unwanted = !deliver(name, Values.text(given.get(1)), given.from(2));
  }

  /** Whether an oscrecv or an interaction point knows this address. */
  private boolean deliver(@Nullable String source, String address, List<Value> given) {
    boolean heard = transport.run().connections.deliver(source, address, given);
    return Triggers.offer(transport, address, given, heard) || heard;
  }

  private Event where(CommandArguments given) {
    return EventLookup.event(transport.run().score(), given.only("an event's number or label"));
  }

  private static Path path(Value value) {
    if (!Values.isText(value)) {
      throw new Fault("takes a score's path, not " + Values.describe(value));
    }
    try {
      return Path.of(Values.text(value));
    } catch (InvalidPathException e) {
      throw new Fault("this is not a path: " + e.getReason());
    }
  }
}

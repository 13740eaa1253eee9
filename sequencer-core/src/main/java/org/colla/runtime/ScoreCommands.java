package org.colla.runtime;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.colla.score.Event;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;

/** The {@code antescofo::} commands, mapped to colla's own. */
final class ScoreCommands {
  private static final int ANY = Integer.MAX_VALUE;

  /** These name a file, which is read before the concert. */
  static final Set<String> READING = Set.of("score", "read", "preload");

  record Command(int least, int most, BiConsumer<Run, List<Value>> effect) {}

  static final Map<String, Command> COMMANDS = new LinkedHashMap<>();

  /** Those that move the piece, as they act at once. */
  static final Map<String, BiConsumer<Transport, List<Value>>> MOVES = new LinkedHashMap<>();

  static {
    move("start", 0, 1, ScoreCommands::start);
    move("stop", 0, 0, (t, a) -> t.stop());
    move("play", 0, 0, (t, a) -> t.play(ANY));
    move("nextevent", 0, 0, (t, a) -> t.advancer.cue(EventLookup.beside(t.run(), 1)));
    move("previousevent", 0, 0, (t, a) -> t.advancer.cue(EventLookup.beside(t.run(), -1)));
    move(
        "nextlabel",
        0,
        0,
        (t, a) ->
            t.advancer.report(
                EventLookup.labelledBeside(t.run(), 1), t.run().musician.tempo()));
    move(
        "nextlabeltempo",
        0,
        0,
        (t, a) -> t.advancer.report(EventLookup.labelledBeside(t.run(), 1), null));
    move("nextaction", 0, 0, (t, a) -> t.advancer.cue(EventLookup.nextWithActions(t.run())));
    move(
        "previouslabel", 0, 0, (t, a) -> t.advancer.cue(EventLookup.labelledBeside(t.run(), -1)));
    move(
        "before_nextlabel",
        0,
        0,
        (t, a) -> t.advancer.waitAt(EventLookup.labelledBeside(t.run(), 1)));
    moveTo("goto", (t, event) -> t.advancer.waitAt(event));
    moveTo("visit", (t, event) -> t.advancer.cue(event));
    moveTo("startfrom", (t, event) -> t.goTo(event, false));
    moveTo("scrubto", (t, event) -> t.goTo(event, true));
    moveTo("playto", (t, event) -> t.play(event.number()));
    moveTo(
        "playfrom",
        (t, event) -> {
          t.goTo(event, false);
          t.play(ANY);
        });
    for (String name : List.of("score", "read")) {
      move(name, 1, 1, (t, a) -> t.switcher.load(t.run().context.pathOf(Values.text(a.get(0)))));
    }
    for (String name : List.of("tempo", "tempo_init")) {
      act(name, 1, 1, (run, a) -> run.musician.setTempo(Atoms.tempo(a.get(0))));
    }
    act("suivi", 1, 1, (run, a) -> run.musician.listening = isOn(a.get(0)));
    act("actions", 1, 1, (run, a) -> run.connections.sending = isOn(a.get(0)));
    act("killall", 0, 0, ScoreCommands::killAll);
    act("mute", 1, 1, (run, a) -> run.connections.mutedTracks.add(track(run, a.get(0))));
    act("unmute", 1, 1, (run, a) -> run.connections.mutedTracks.remove(track(run, a.get(0))));
    act("setvar", 2, ANY, (run, a) -> Commands.set(run, new CommandArguments(a)));
    act("playstring", 1, ANY, ScoreCommands::playText);
    act("playstring_append", 1, ANY, ScoreCommands::keepText);
    // The file is read before the concert, like any that the score may load.
    act("preload", 1, 2, (run, a) -> {});
  }

  private ScoreCommands() {}

  private static void act(String name, int least, int most, BiConsumer<Run, List<Value>> effect) {
    COMMANDS.put(name, new Command(least, most, effect));
  }

  /**
   * A move waits for the end of its instant, so that it never pulls the piece from under a part.
   */
  private static void move(
      String name, int least, int most, BiConsumer<Transport, List<Value>> move) {
    MOVES.put(name, move);
    act(
        name,
        least,
        most,
        (run, arguments) -> {
          Span span = run.at;
          run.moves.add(
              transport -> {
                try {
                  move.accept(transport, arguments);
                } catch (Fault fault) {
                  run.state.report(Finding.warning(span, String.valueOf(fault.getMessage())));
                }
              });
        });
  }

  private static void moveTo(String verb, BiConsumer<Transport, Event> move) {
    move(
        verb + "label",
        1,
        1,
        (t, a) -> move.accept(t, EventLookup.labelled(t.run().score(), a.get(0))));
    move(
        verb + "beat", 1, 1, (t, a) -> move.accept(t, EventLookup.at(t.run().score(), a.get(0))));
  }

  private static void keepText(Run run, List<Value> words) {
    String text = run.keptText + words.stream().map(Values::text).collect(Collectors.joining(" "));
    Values.fit(text.length());
    run.keptText = text;
  }

  private static void playText(Run run, List<Value> words) {
    keepText(run, words);
    String text = run.keptText;
    run.keptText = "";
    run.context.reachOutside();
    EvalText.play(run, text);
  }

  private static void start(Transport transport, List<Value> arguments) {
    String where = arguments.isEmpty() ? "" : Values.text(arguments.get(0));
    String file = transport.run().symbols.preloaded.get(where);
    if (file != null) {
      transport.switcher.load(transport.run().context.pathOf(file));
    } else if (!where.isEmpty()) {
      transport.goTo(EventLookup.labelled(transport.run().score(), arguments.get(0)), false);
    } else if (!transport.isOpening()) {
      transport.start();
    }
  }

  /** The sequence that gives the command goes on: it is what starts the next section. */
  private static void killAll(Run run, List<Value> unused) {
    Part caller = run.current;
    Abort.abort(run.root, true, caller instanceof EventSequence ? caller : null);
    if (caller instanceof EventSequence) {
      caller.children().forEach(child -> Abort.abort(child, true, null));
    }
  }

  private static boolean isOn(Value value) {
    return Values.isText(value)
        ? !Set.of("off", "0", "false").contains(Values.text(value).toLowerCase(Locale.ROOT))
        : Values.isTrue(value);
  }

  private static String track(Run run, Value value) {
    String name = trackName(Values.text(value));
    if (!run.symbols.tracks.containsKey(name)) {
      throw new Fault("no track is named " + name);
    }
    return name;
  }

  static String trackName(String written) {
    return written.startsWith("track::") ? written : "track::" + written;
  }
}

package org.colla.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.colla.message.Atom;
import org.colla.text.Finding;
import org.jspecify.annotations.Nullable;

/** Finds what a performance has turned on with plain messages and never turned off. */
final class HangingNoteCheck {
  /** Matches addresses such as {@code /noteon}, {@code /synth/note_off} and {@code /drone/on}. */
  private static final Pattern SWITCHED =
      Pattern.compile("(.*note|.*(?=[/_-]))[/_-]?(on|off)", Pattern.CASE_INSENSITIVE);

  private static final int LOWEST_KEY = 21;
  private static final int HIGHEST_KEY = 108;

  /**
   * The last message that turned one thing on or off.
   *
   * @param instrument the receiver, if the message reads as a note
   */
  private record Switch(SentMessage sent, boolean on, SentMessage.@Nullable Topic instrument) {}

  private final Map<SentMessage.Topic, Switch> switches = new LinkedHashMap<>();

  /** The receivers that are known to want a release for each note. */
  private final Set<SentMessage.Topic> instruments = new HashSet<>();

  /** For each address that ends in on or off: the address that it switches, and which way. */
  private final Map<String, Optional<Map.Entry<String, Boolean>>> addresses = new HashMap<>();

  void hear(SentMessage sent) {
    List<Atom> atoms = sent.atoms();
    int words = 0;
    while (words < atoms.size() && atoms.get(words) instanceof Atom.Text word) {
      if (word.value().equalsIgnoreCase("on") || word.value().equalsIgnoreCase("off")) {
        named(sent, sent.about(words), word.value().equalsIgnoreCase("on"), words + 1);
        return;
      }
      words++;
    }
    var switched =
        addresses.computeIfAbsent(sent.send().message().address(), HangingNoteCheck::switched);
    int numbers = atoms.size() - words;
    if (switched.isPresent()) {
      var receiver =
          new SentMessage.Topic(
              sent.send().destination(), switched.get().getKey(), atoms.subList(0, words));
      named(sent, receiver, switched.get().getValue(), words);
    } else if ((numbers == 2 || numbers == 3)
        && isKey(atoms.get(words))
        && atoms.get(words + 1) instanceof Atom.Int velocity) {
      note(sent, words, velocity.value());
    } else if (!atoms.isEmpty()) {
      flag(sent, atoms.get(atoms.size() - 1));
    }
  }

  /** Handles a message that says "on" or "off", which may go on with a pitch and a velocity. */
  private void named(SentMessage sent, SentMessage.Topic receiver, boolean on, int next) {
    List<Atom> rest = sent.atoms().subList(next, sent.atoms().size());
    if (rest.isEmpty() || !isKey(rest.get(0))) {
      switches.put(receiver, new Switch(sent, on, null));
      return;
    }
    boolean silent = rest.size() > 1 && rest.get(1).equals(new Atom.Int(0));
    instruments.add(receiver);
    switches.put(with(receiver, rest.subList(0, 1)), new Switch(sent, on && !silent, receiver));
  }

  /** Handles a pitch and a velocity. A third number is a channel or else a length. */
  private void note(SentMessage sent, int words, long velocity) {
    List<Atom> key = new ArrayList<>(sent.atoms().subList(words, sent.atoms().size()));
    key.remove(1);
    SentMessage.Topic receiver = sent.about(words);
    Switch before = switches.put(with(receiver, key), new Switch(sent, velocity > 0, receiver));
    boolean released = velocity == 0 && before != null && before.on;
    if (released
        || (key.size() == 1 && receiver.address().toLowerCase(Locale.ROOT).endsWith("note"))) {
      instruments.add(receiver);
    }
  }

  private void flag(SentMessage sent, Atom last) {
    SentMessage.Topic thing = sent.about(sent.atoms().size() - 1);
    String word = last instanceof Atom.Text text ? text.value().toLowerCase(Locale.ROOT) : "";
    boolean on = word.equals("on") || last.equals(new Atom.Int(1));
    if (on || word.equals("off") || last.equals(new Atom.Int(0))) {
      switches.put(thing, new Switch(sent, on, null));
    } else {
      switches.remove(thing);
    }
  }

  /**
   * Finds notes with no release, and anything else left on that the usual performance turns off. A
   * lamp that is on at the end of every performance is taken to be meant.
   */
  List<Verdict> hanging(HangingNoteCheck usual) {
    List<Verdict> verdicts = new ArrayList<>();
    switches.forEach(
        (thing, last) -> {
          Switch usually = usual.switches.get(thing);
          String why = "";
          if (usually != null && !usually.on) {
            why = "; in other performances, line " + usually.sent.place().line() + " turns it off";
          }
          if (last.on && (!why.isEmpty() || instruments.contains(last.instrument))) {
            String cause = last.sent + " is left on at the end" + why;
            verdicts.add(
                Verdict.sampled("hanging-note", Finding.warning(last.sent.place(), cause)));
          }
        });
    return verdicts;
  }

  private static Optional<Map.Entry<String, Boolean>> switched(String address) {
    var matcher = SWITCHED.matcher(address);
    return matcher.matches()
        ? Optional.of(Map.entry(matcher.group(1), matcher.group(2).equalsIgnoreCase("on")))
        : Optional.empty();
  }

  private static boolean isKey(Atom atom) {
    return atom instanceof Atom.Int key && key.value() >= LOWEST_KEY && key.value() <= HIGHEST_KEY;
  }

  private static SentMessage.Topic with(SentMessage.Topic receiver, List<Atom> more) {
    List<Atom> arguments = new ArrayList<>(receiver.arguments());
    arguments.addAll(more);
    return new SentMessage.Topic(receiver.destination(), receiver.address(), arguments);
  }
}

package org.colla.rack;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.colla.rack.scsynth.SoundBuffers;
import org.colla.sound.Venue;
import org.colla.synthdef.SynthDef;
import org.colla.time.Seconds;
import org.colla.value.Fault;
import org.colla.value.Interpolation;
import org.colla.value.Tab;
import org.colla.value.Value;

/** A chain of modules on one bus. */
final class Track extends RackUnit implements SoundBuffers.Player {
  private static final List<String> PLACES = List.of("first", "last", "before", "after");
  private static final int LONGEST_CHAIN = 256;

  /** A short synth that is waiting to be started, and will end by itself. */
  record Grain(ChainModule module, boolean mustArrive) {}

  final MixGroup group;
  final List<ChainModule> chain = new ArrayList<>();
  final Map<String, Double> sends = new LinkedHashMap<>();
  final List<Grain> grains = new ArrayList<>();
  double fadeIn;
  double fadeOut;

  /** Whether sends or grains feed it, so that all its channels carry sound. */
  boolean hasInput;

  /** Whether a panic has silenced it for good. */
  boolean silenced;

  /** Whether its synths may differ from those that are playing. */
  boolean dirty;

  /** Whether the pending change must be sent even if it is late. */
  boolean mustArrive;

  private final double startDate;

  Track(MixGroup group, String name, double fadeIn, double fadeOut) {
    super(group.model().venue, "obj::track", name);
    this.group = group;
    this.fadeIn = fadeIn;
    this.fadeOut = fadeOut;
    Venue venue = group.model().venue;
    startDate = venue.isSilent() ? Double.NEGATIVE_INFINITY : venue.date().value();
  }

  /** What is left of its fade-in, in seconds. */
  double remainingFadeIn() {
    return Math.max(0, startDate + fadeIn - model().venue.date().value());
  }

  int weight() {
    return chain.stream().mapToInt(module -> module.def.weight()).sum();
  }

  Optional<ChainModule> find(String name) {
    for (ChainModule module : chain) {
      if (module.name.equals(name)) {
        return Optional.of(module);
      }
    }
    return Optional.empty();
  }

  ChainModule module(String name) {
    return find(name).orElseThrow(() -> noModule(name));
  }

  private Fault noModule(String name) {
    List<String> known = chain.stream().map(each -> each.name).toList();
    return new Fault("track " + name() + " has no module " + NameHints.unknown(name, known));
  }

  /** Adds a module. A second module of the same name is called NAME#2. */
  void add(Arguments given) {
    int index = index(given);
    if (chain.size() >= LONGEST_CHAIN) {
      throw new Fault("a chain has at most " + LONGEST_CHAIN + " modules");
    }
    Arguments recipe =
        new Arguments(given.get(0) instanceof Tab tab ? tab.items() : List.of(given.get(0)));
    String name = recipe.name(0);
    for (int number = 2; find(name).isPresent(); number++) {
      name = recipe.name(0) + "#" + number;
    }
    chain.add(index, newModule(name, recipe.from(1)));
    group.gainedModule = true;
    changed();
  }

  void remove(ChainModule module) {
    module.stopControls();
    chain.remove(module);
    changed();
  }

  void move(Arguments given) {
    ChainModule module = module(given.name(0));
    int from = chain.indexOf(module);
    int to = index(given);
    if (to != from && to != from + 1) {
      chain.remove(module);
      chain.add(to > from ? to - 1 : to, module);
      module.replaceSynths();
    }
  }

  static String place(String word) {
    if (!PLACES.contains(word)) {
      throw new Fault("no place in a chain is called " + NameHints.unknown(word, PLACES));
    }
    return word;
  }

  private int index(Arguments given) {
    return switch (place(given.name(1, "last"))) {
      case "first" -> 0;
      case "before" -> chain.indexOf(module(given.name(2)));
      case "after" -> chain.indexOf(module(given.name(2))) + 1;
      default -> chain.size();
    };
  }

  void send(String target, double level, double beats) {
    if (!group.tracks.containsKey(target) && model().tracks.containsKey(target)) {
      throw new Fault(target + " is in another group, which may play on another server");
    }
    Track aux = find(group.tracks, target, "track");
    if (group.reaches(target, name())) {
      throw new Fault("this send would lead " + name() + " back into itself");
    }
    if (sends.putIfAbsent(target, Decibels.SILENCE) == null) {
      aux.markHasInput();
      group.changed();
    }
    automation.glide(
        "send " + target,
        sends.getOrDefault(target, Decibels.SILENCE),
        level,
        beats,
        Interpolation.LINEAR,
        value -> {
          sends.put(target, value);
          changed();
        });
  }

  /** The sends whose target track exists. */
  Map<String, Double> liveSends() {
    Map<String, Double> live = new LinkedHashMap<>(sends);
    live.keySet().retainAll(group.tracks.keySet());
    return Collections.unmodifiableMap(live);
  }

  void dropSend(String target) {
    automation.stop("send " + target);
    sends.remove(target);
    changed();
  }

  void grain(Arguments given) {
    Arguments recipe = new Arguments(given.row(0));
    ChainModule grain = newModule(recipe.name(0), recipe.row(1));
    if (!grain.def.freesItself()) {
      throw new Fault(grain.name + " never ends by itself, so it can't be a grain");
    }
    if (grain.def.outputs(group.layout.channels()) > 1) {
      markHasInput();
    }
    if (model().venue.isHeard() && (group.placement == null || group.server() != null)) {
      grains.add(new Grain(grain, model().venue.isSure()));
      group.changedTracks.add(this);
      model().markDirty();
    }
  }

  void panic() {
    silenced |= chain.stream().anyMatch(module -> module.def.inputs() == 0);
  }

  /** Makes a module. A faulty setting is reported and left out, and the others apply. */
  ChainModule newModule(String name, List<Value> settings) {
    SynthDef def = model().catalogue.def(name, group.layout);
    ChainModule module = new ChainModule(this, name, def);
    for (int i = 0; i < settings.size(); i += 2) {
      List<Value> pair = settings.subList(i, Math.min(i + 2, settings.size()));
      model()
          .attempt(() -> module.values.putAll(ChainModule.settings(def, pair, model().catalogue)));
    }
    return module;
  }

  private void markHasInput() {
    if (!hasInput) {
      hasInput = true;
      changed();
    }
  }

  @Override
  RackModel model() {
    return group.model();
  }

  /** Replaces any track of the same name, which fades out. */
  @Override
  void register() {
    Track old = model().tracks.put(name(), this);
    if (old != null) {
      old.handle().stop();
    }
    hasInput = group.tracks.values().stream().anyMatch(other -> other.sends.containsKey(name()));
    group.tracks.put(name(), this);
    group.changed();
    changed();
  }

  @Override
  void unregister() {
    model().tracks.remove(name(), this);
    group.tracks.remove(name(), this);
    group.changedTracks.remove(this);
    group.changed();
    model().venue.linger(new Seconds(fadeOut));
  }

  @Override
  void changed() {
    dirty = true;
    mustArrive |= !model().inControlStep;
    group.changedTracks.add(this);
    model().markDirty();
  }

  @Override
  void setFadeOut(double seconds) {
    fadeOut = seconds;
  }

  @Override
  public double fadeOutSeconds() {
    return fadeOut;
  }
}

package org.colla.rack;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.colla.value.Fault;
import org.colla.value.Value;

/** The table of the constructors and methods that a score can call. A second name is an alias. */
final class RackMethods {
  /** A method's signature and body. If {@code repeats} is set, its last parameter may repeat. */
  record RackMethod(
      Class<? extends RackUnit> owner,
      List<String> parameters,
      int required,
      boolean repeats,
      BiFunction<RackUnit, Arguments, Value> body) {
    /** The error message for this number of arguments, or empty if the number is right. */
    Optional<String> mismatch(String name, int given) {
      String needs = name + "(" + String.join(", ", parameters) + ")";
      if (given < required) {
        return Optional.of(needs + " is not given its " + parameters.get(given));
      }
      return given > parameters.size() && !repeats
          ? Optional.of(needs + " is given " + given + " arguments")
          : Optional.empty();
    }
  }

  private static final Map<String, RackMethod> ALL = new LinkedHashMap<>();

  static {
    Table<RackModel> rack = new Table<>(RackModel.class);
    rack.function(
        "obj::server obj::sc_server", "name port inputs? outputs? rate?", RackConstructors::server);
    rack.function("obj::mix_group", "name server? channels?", RackConstructors::group);
    rack.function(
        "obj::ambisonic_group", "name server? order? speakers?", RackConstructors::ambisonic);
    rack.function(
        "obj::track", "name chain? group? fade_in? fade_out? level?", RackConstructors::track);
    rack.function(
        "obj::crea_track",
        "name fade_in? fade_out? level? chain? group?",
        RackConstructors::creaTrack);

    Table<RackUnit> unit = new Table<>(RackUnit.class);
    unit.action("volume", "level beats?", (it, a) -> it.glideVolume(a.level(0), a.length(1, 0)));
    unit.action("free", "seconds?", RackUnit::free);
    unit.action(
        "save", "preset", (it, a) -> it.model().presets.save(a.name(0), PresetCapture.of(it)));
    unit.action(
        "recall", "preset beats?", (it, a) -> PresetRecall.of(it, a.name(0)).apply(a.length(1, 0)));
    unit.action("morph", "preset preset beats", PresetRecall::morph);
    rack.action(
        "threshold",
        "percent",
        (it, a) -> it.balancer.threshold = a.whole(0, 0, 1, 100, "a load in percent"));

    Table<Server> server = new Table<>(Server.class);
    server.action("outputs master_out", "channels", Server::route);
    server.action("preload", "sound", (it, a) -> it.preload(a.name(0)));
    server.action("show_load status", "on?", (it, a) -> it.showsLoad = a.isOn(0));
    server.function("cpu", "", (it, a) -> Value.of(it.model().balancer.load(it)));
    server.function("version", "", (it, a) -> it.askVersion());
    server.action("boot", "", (it, a) -> it.boot(it.model().venue.at()));
    server.action("quit", "", (it, a) -> it.quit());

    Table<MixGroup> group = new Table<>(MixGroup.class);
    group.function("server", "", (it, a) -> Value.of(it.model().balancer.serverOf(it)));

    Table<Track> track = new Table<>(Track.class);
    track.action("add_module mod_add", "recipe where? module?", Track::add);
    track.action("remove_module", "module", (it, a) -> it.remove(it.module(a.name(0))));
    track.action("move_module", "module where module?", Track::move);
    track.action("bypass", "module on?", (it, a) -> it.module(a.name(0)).bypass(a.isOn(1)));
    track.action(
        "send", "track level? beats?", (it, a) -> it.send(a.name(0), a.level(1), a.length(2, 0)));
    track.action("grain", "recipe settings?...", Track::grain);
    track.action("set", "module settings...", (it, a) -> it.module(a.name(0)).set(a.row(1)));
    track.function("get", "module parameter", (it, a) -> it.module(a.name(0)).get(a.name(1)));
    track.function("glide", "module parameter target beats shape?", Controls::glide);
    track.function("drive", "module parameter nim", Controls::drive);
    track.function("lfo", "module parameter low high beats wave?", Controls::lfo);
    track.function("wander", "module parameter low high beats? shape?", Controls::wander);
    track.function("rand_lfo", "module parameter low high start? shape? tempo?", Controls::randLfo);
  }

  static final List<String> METHODS =
      ALL.keySet().stream().filter(name -> !name.startsWith("obj::")).toList();

  private RackMethods() {}

  static boolean has(RackUnit owner, String name) {
    RackMethod method = ALL.get(name);
    return method != null && method.owner.isInstance(owner);
  }

  static RackMethod named(String name) {
    return Objects.requireNonNull(ALL.get(name));
  }

  static Value call(RackUnit owner, String name, List<Value> arguments) {
    RackMethod method = named(name);
    Optional<String> mismatch = method.mismatch(name, arguments.size());
    if (mismatch.isPresent()) {
      throw new Fault(mismatch.get());
    }
    return method.body.apply(owner, new Arguments(arguments));
  }

  /** Declares the methods of one kind of unit. A ? marks an optional parameter, and ... repeats. */
  private record Table<T extends RackUnit>(Class<T> owner) {
    void action(String names, String parameters, BiConsumer<T, Arguments> body) {
      function(
          names,
          parameters,
          (it, arguments) -> {
            body.accept(it, arguments);
            return Value.UNDEF;
          });
    }

    /** Declares a method that returns a value. */
    void function(String names, String parameters, BiFunction<T, Arguments, Value> body) {
      List<String> written = parameters.isEmpty() ? List.of() : List.of(parameters.split(" ", -1));
      RackMethod method =
          new RackMethod(
              owner,
              written.stream().map(each -> each.replace("?", "").replace(".", "")).toList(),
              (int) written.stream().filter(each -> !each.contains("?")).count(),
              parameters.endsWith("..."),
              (it, arguments) -> body.apply(owner.cast(it), arguments));
      for (String name : names.split(" ", -1)) {
        ALL.put(name, method);
      }
    }
  }
}

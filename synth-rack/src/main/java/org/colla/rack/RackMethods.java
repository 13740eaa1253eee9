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

/** All that a score can say to the rack. Where the paper has a name, it comes second. */
final class RackMethods {
  /** One call shape. Its last parameter may repeat. */
  record Verb(
      Class<? extends RackUnit> owner,
      List<String> parameters,
      int required,
      boolean repeats,
      BiFunction<RackUnit, Arguments, Value> body) {
    /** Why so many arguments will not do; or nothing. */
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

  private static final Map<String, Verb> ALL = new LinkedHashMap<>();

  static {
    ask(
        RackModel.class,
        "obj::server obj::sc_server",
        "name port inputs? outputs? rate?",
        RackConstructors::server);
    ask(RackModel.class, "obj::mix_group", "name server? channels?", RackConstructors::group);
    ask(
        RackModel.class,
        "obj::ambisonic_group",
        "name server? order? speakers?",
        RackConstructors::ambisonic);
    ask(
        RackModel.class,
        "obj::track",
        "name chain? group? fade_in? fade_out? level?",
        RackConstructors::track);
    ask(
        RackModel.class,
        "obj::crea_track",
        "name fade_in? fade_out? level? chain? group?",
        RackConstructors::paperTrack);

    tell(
        RackUnit.class,
        "volume",
        "level beats?",
        (it, a) -> it.glideVolume(a.level(0), a.length(1, 0)));
    tell(RackUnit.class, "free", "seconds?", RackUnit::free);
    tell(
        RackUnit.class,
        "save",
        "preset",
        (it, a) -> it.studio().presets.save(a.name(0), PresetCapture.of(it)));
    tell(
        RackUnit.class,
        "recall",
        "preset beats?",
        (it, a) -> Recall.of(it, a.name(0)).apply(a.length(1, 0)));
    tell(RackUnit.class, "morph", "preset preset beats", Recall::morph);
    tell(
        RackModel.class,
        "threshold",
        "percent",
        (it, a) -> it.balancer.threshold = a.whole(0, 0, 1, 100, "a load in percent"));

    tell(Server.class, "outputs master_out", "channels", Server::route);
    tell(Server.class, "preload", "sound", (it, a) -> it.preload(a.name(0)));
    tell(Server.class, "show_load status", "on?", (it, a) -> it.showsLoad = a.isOn(0));
    ask(Server.class, "cpu", "", (it, a) -> Value.of(it.studio().balancer.load(it)));
    ask(Server.class, "version", "", (it, a) -> it.askVersion());
    tell(Server.class, "boot", "", (it, a) -> it.boot(it.studio().venue.at()));
    tell(Server.class, "quit", "", (it, a) -> it.quit());
    ask(MixGroup.class, "server", "", (it, a) -> Value.of(it.studio().balancer.serverOf(it)));

    tell(Track.class, "add_module mod_add", "recipe where? module?", Track::add);
    tell(Track.class, "remove_module", "module", (it, a) -> it.remove(it.module(a.name(0))));
    tell(Track.class, "move_module", "module where module?", Track::move);
    tell(Track.class, "bypass", "module on?", (it, a) -> it.module(a.name(0)).bypass(a.isOn(1)));
    tell(
        Track.class,
        "send",
        "track level? beats?",
        (it, a) -> it.send(a.name(0), a.level(1), a.length(2, 0)));
    tell(Track.class, "grain", "recipe settings?...", Track::grain);
    tell(Track.class, "set", "module settings...", (it, a) -> it.module(a.name(0)).set(a.row(1)));
    ask(Track.class, "get", "module parameter", (it, a) -> it.module(a.name(0)).get(a.name(1)));
    ask(Track.class, "glide", "module parameter target beats shape?", Controls::glide);
    ask(Track.class, "drive", "module parameter nim", Controls::drive);
    ask(Track.class, "lfo", "module parameter low high beats wave?", Controls::lfo);
    ask(Track.class, "wander", "module parameter low high beats? shape?", Controls::wander);
    ask(
        Track.class,
        "rand_lfo",
        "module parameter low high start? shape? tempo?",
        Controls::paperWander);
  }

  static final List<String> METHODS =
      ALL.keySet().stream().filter(name -> !name.startsWith("obj::")).toList();

  private RackMethods() {}

  static boolean has(RackUnit owner, String name) {
    Verb verb = ALL.get(name);
    return verb != null && verb.owner.isInstance(owner);
  }

  static Verb named(String name) {
    return Objects.requireNonNull(ALL.get(name));
  }

  static Value call(RackUnit owner, String name, List<Value> arguments) {
    Verb verb = named(name);
    Optional<String> mismatch = verb.mismatch(name, arguments.size());
    if (mismatch.isPresent()) {
      throw new Fault(mismatch.get());
    }
    return verb.body.apply(owner, new Arguments(arguments));
  }

  private static <T extends RackUnit> void tell(
      Class<T> owner, String names, String parameters, BiConsumer<T, Arguments> body) {
    ask(
        owner,
        names,
        parameters,
        (it, arguments) -> {
          body.accept(it, arguments);
          return Value.UNDEF;
        });
  }

  /** A ? marks a parameter that may be left out, and three dots one that repeats. */
  private static <T extends RackUnit> void ask(
      Class<T> owner, String names, String parameters, BiFunction<T, Arguments, Value> body) {
    List<String> written = parameters.isEmpty() ? List.of() : List.of(parameters.split(" ", -1));
    Verb verb =
        new Verb(
            owner,
            written.stream().map(each -> each.replace("?", "").replace(".", "")).toList(),
            (int) written.stream().filter(each -> !each.contains("?")).count(),
            parameters.endsWith("..."),
            (it, arguments) -> body.apply(owner.cast(it), arguments));
    for (String name : names.split(" ", -1)) {
      ALL.put(name, verb);
    }
  }
}

package org.colla.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleConsumer;
import org.colla.agenda.Frame;
import org.colla.message.Output;
import org.colla.sound.Rack;
import org.colla.sound.Unit;
import org.colla.sound.Venue;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.colla.value.Dictionary;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** Where the rack stands. Like its servers, it outlasts every start, goto and load. */
final class RackAdapter implements Venue {
  /** Each but the first is a map by name. */
  static final List<String> VARIABLES =
      List.of("$rack", "$servers", "$Servers", "$groups", "$tracks");

  private final EngineState state;
  private final Rack rack;
  private final Map<String, Dictionary> registers = new HashMap<>();
  private Run run;
  private @Nullable Symbols known;
  private @Nullable Run furnished;

  RackAdapter(Run run) {
    this.state = run.state;
    this.run = run;
    rack = plan().catalogue().rack(this);
    if (state.presets != null) {
      rack.obey("/colla/presets", state.presets);
    }
  }

  Rack rack() {
    return rack;
  }

  /** Whether a map is one of the rack's own, such as {@code $tracks}. */
  boolean keeps(Dictionary map) {
    return registers.values().stream().anyMatch(each -> each.entries() == map.entries());
  }

  /** Follows the piece to a new run through, or to a new text. */
  void serve(Run playing) {
    run = playing;
    if (known != run.symbols && run.symbols.rack != null) {
      known = run.symbols;
      rack.use(plan().catalogue(), plan().sounds().keySet());
    }
  }

  @Override
  public Seconds date() {
    return state.date;
  }

  @Override
  public Span at() {
    return run.at;
  }

  @Override
  public boolean isMuted() {
    return state.muted;
  }

  @Override
  public boolean mayRead(String sound) {
    RackCompiler.Plan plan = run.symbols.rack;
    return !run.hadGuests || (plan != null && plan.sounds().containsKey(sound));
  }

  @Override
  public Optional<Span> placeOf(String sound) {
    return Optional.ofNullable(run.symbols.rack).map(plan -> plan.sounds().get(sound));
  }

  @Override
  public Optional<Value.Instance> curve() {
    Part part = run.current;
    while (part != null && !(part instanceof Curve)) {
      part = part.parent();
    }
    return Optional.ofNullable(part);
  }

  @Override
  public boolean isSilent() {
    return state.silent;
  }

  @Override
  public boolean isHeard() {
    return !state.muted && !state.silent && run.connections.lets("obj::track");
  }

  @Override
  public boolean isSure() {
    return state.answering || run.current.sync.sure();
  }

  @Override
  public void emit(Output output) {
    state.emit(output);
  }

  @Override
  public void report(Finding finding) {
    state.report(finding);
  }

  @Override
  public Random random() {
    return run.context.random();
  }

  @Override
  public Handle hold(Unit unit) {
    RackPart rackPart = new RackPart(run, unit);
    Dictionary register = register(unit.kind());
    Value name = Value.of(unit.name());
    register.put(name, rackPart);
    rackPart.whenEnded(() -> register.entries().remove(name, rackPart));
    if (furnished != run) {
      furnished = run;
      furnish();
    }
    return rackPart;
  }

  @Override
  public Handle move(Unit unit, double length, boolean inBeats, DoubleConsumer step) {
    return new RackPart.Moving(run, unit, length, inBeats, step);
  }

  @Override
  public void linger(Seconds length) {
    if (!run.isStopping()) {
      Frame seconds = run.agenda.seconds();
      new Alarm(run.agenda, () -> {}).set(seconds, seconds.position() + length.value());
    }
  }

  private void furnish() {
    for (String name : plan().variables()) {
      Value value =
          switch (name) {
            case "$rack" -> rack.whole();
            case "$groups" -> register("obj::mix_group");
            case "$tracks" -> register("obj::track");
            default -> register("obj::server");
          };
      run.globals.named(name).set(run, value);
    }
  }

  private Dictionary register(String kind) {
    return registers.computeIfAbsent(kind, unused -> new Dictionary());
  }

  private RackCompiler.Plan plan() {
    return Objects.requireNonNull(run.symbols.rack);
  }
}

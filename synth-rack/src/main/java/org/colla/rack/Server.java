package org.colla.rack;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.colla.message.Output;
import org.colla.rack.scsynth.ServerState;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.value.Fault;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** A server that the score has declared, with its outputs and its preloaded sounds. */
final class Server extends RackUnit {
  final ServerState state;

  /** The hardware output of each channel of a group. Further channels wrap around. */
  List<Integer> outputs;

  boolean showsLoad;
  private final RackModel model;
  private final Map<String, Span> preloaded = new LinkedHashMap<>();
  private @Nullable Span bootedAt;
  private boolean awaitsVersion;

  Server(RackModel model, ServerState state, int outputs) {
    super(model.venue, "obj::server", state.address.name());
    this.model = model;
    this.state = state;
    this.outputs = IntStream.range(0, outputs).boxed().toList();
    state.declaredAt = span;
  }

  boolean answers() {
    return isAlive() && !state.lost;
  }

  /** Sets the outputs, from their number or from a tab of outputs counted from 0. */
  void route(Arguments given) {
    if (given.get(0) instanceof Tab tab && tab.size() > 0) {
      Arguments each = new Arguments(tab.items());
      outputs =
          IntStream.range(0, tab.size())
              .mapToObj(i -> each.whole(i, -1, 0, ChannelLayout.WIDEST - 1, "an output"))
              .toList();
    } else {
      int count = given.whole(0, 0, 1, ChannelLayout.WIDEST, "a number of outputs");
      outputs = IntStream.range(0, count).boxed().toList();
    }
    checkOutputs(model.venue.at());
    changed();
  }

  /** Warns of outputs that the server is known not to have. */
  void checkOutputs(Span place) {
    int has = state.allocation.outputs();
    int highest = Collections.max(outputs);
    if (has > 0 && highest >= has) {
      String cause = name() + " has no output " + highest + ": its last is " + (has - 1);
      model.venue.report(Finding.warning(place, cause + "; scsynth's option -o gives more"));
    }
  }

  /** The sound files to have ready, each with the place that names it. */
  Map<String, Span> sounds() {
    Map<String, Span> files = new LinkedHashMap<>();
    model.sounds.forEach(file -> files.put(file, model.venue.placeOf(file).orElse(span)));
    preloaded.forEach(files::putIfAbsent);
    return files;
  }

  /** Repeats the requests that may have been lost when the server or colla went down. */
  void repeatRequests() {
    if (bootedAt != null) {
      boot(bootedAt);
    }
    if (awaitsVersion) {
      askVersion();
    }
  }

  void versionReceived() {
    awaitsVersion = false;
  }

  void preload(String sound) {
    if (preloaded.putIfAbsent(model.catalogue.path(sound), model.venue.at()) == null) {
      state.requestLoad();
      model.markDirty();
    }
  }

  /** Asks for the version. The reply is printed when it comes, and later calls return it. */
  Value askVersion() {
    awaitsVersion = true;
    defer(() -> state.tree.send("/version"));
    return Value.of(state.version);
  }

  void boot(Span place) {
    bootedAt = place;
    defer(() -> model.venue.emit(new Output.Boot(state.address, place)));
  }

  /** Quits the server, except during a goto, which leaves it running. */
  void quit() {
    if (!model.venue.isSilent()) {
      defer(state::quit);
    }
    handle().stop();
  }

  private void defer(Runnable task) {
    state.deferred.add(task);
    model.markDirty();
  }

  @Override
  RackModel model() {
    return model;
  }

  @Override
  void register() {
    model.servers.put(name(), this);
    model.markDirty();
  }

  @Override
  void unregister() {
    model.servers.remove(name(), this);
    state.release();
    model.markDirty();
  }

  @Override
  void changed() {
    model.changed();
  }

  @Override
  void setFadeOut(double seconds) {
    throw new Fault("a server does not fade; its groups do");
  }
}

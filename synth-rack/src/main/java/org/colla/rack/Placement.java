package org.colla.rack;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.colla.synthdef.SynthDef;

/** A group as it sounds on one server: a row for each track, and last the row that leads out. */
final class Placement {
  private record Lane(SynthGroup row, int bus) {}

  final Server server;
  private final MixGroup group;
  private final ServerState state;
  private final int life;
  private final int bus;
  private final int node;
  private final SynthGroup out;
  private final double rise;
  private final Set<Track> silent = new LinkedHashSet<>();
  private Map<Track, Lane> lanes = new LinkedHashMap<>();
  private boolean fresh = true;
  private boolean over;

  /** When the last of the tracks that have ended will have faded. */
  private double quiet;

  Placement(MixGroup group, Server server, int bus, double rise) {
    this.group = group;
    this.server = server;
    this.bus = bus;
    this.rise = rise;
    state = server.state;
    life = state.life;
    node = state.tree.group(NodeTree.TAIL, state.tree.open());
    out = new SynthGroup(state.tree, NodeTree.TAIL, node);
  }

  boolean isSounding() {
    return !over && life == state.life && server.answers();
  }

  /** Tells the server what has changed, and answers whether the group is still here. */
  boolean update() {
    if (!isSounding()) {
      hush();
    } else if (!group.isAlive()) {
      dismissEnded();
      end(Math.max(0, quiet - state.now()));
    } else if (group.placement != this) {
      fade(LoadBalancer.CROSSFADE);
    } else {
      if (fresh || group.rewired) {
        rewire();
      }
      group.touched.forEach(this::play);
      group.touched.clear();
      group.rewired = false;
      fresh = false;
    }
    return !over;
  }

  void hush() {
    fade(NodeTree.HUSH);
  }

  Optional<Synth.Owner> moduleOf(int id) {
    return lanes.values().stream().flatMap(lane -> lane.row.moduleOf(id).stream()).findFirst();
  }

  private void fade(double seconds) {
    if (!over && life == state.life) {
      state.tree.fade(out.node, seconds);
      lanes.values().forEach(lane -> state.buses.give(lane.bus, group.layout.channels(), seconds));
      end(seconds);
    }
    over = true;
  }

  private void end(double seconds) {
    state.tree.free(node, seconds);
    state.buses.give(bus, group.layout.channels(), seconds);
    over = true;
  }

  private void dismissEnded() {
    for (Track track : List.copyOf(lanes.keySet())) {
      if (!track.isAlive()) {
        Lane lane = Objects.requireNonNull(lanes.remove(track));
        double seconds = Math.max(SynthDef.FADE, track.fadeOut);
        state.tree.fade(lane.row.node, seconds);
        state.tree.free(lane.row.node, seconds);
        state.buses.give(lane.bus, group.layout.channels(), seconds);
        quiet = Math.max(quiet, state.now() + seconds);
      }
    }
    silent.removeIf(track -> !track.isAlive());
  }

  private void rewire() {
    dismissEnded();
    List<Track> order = group.inOrder();
    for (Track track : order) {
      if (!track.silenced && !lanes.containsKey(track)) {
        open(track);
      } else if (!track.sends.isEmpty()) {
        track.changed();
      }
    }
    Map<Track, Lane> sorted = new LinkedHashMap<>();
    order.stream().filter(lanes::containsKey).forEach(track -> sorted.put(track, lanes.get(track)));
    if (!List.copyOf(sorted.keySet()).equals(List.copyOf(lanes.keySet()))) {
      List<Object> nodes = new ArrayList<>(List.of(NodeTree.BEFORE, out.node));
      sorted.values().forEach(lane -> nodes.add(lane.row.node));
      state.tree.send("/n_order", nodes.toArray());
      lanes = sorted;
    }
    out.match(SynthPlanner.of(group, bus, server), fresh ? rise : 0, true);
  }

  /** One that finds no bus gets another try whenever its group changes. */
  private void open(Track track) {
    int taken = state.buses.take(group.layout.channels());
    if (taken >= 0) {
      lanes.put(track, new Lane(new SynthGroup(state.tree, NodeTree.BEFORE, out.node), taken));
      track.changed();
    } else if (silent.add(track)) {
      group.studio().warnOfNoBuses("track", track, server);
    }
  }

  private void play(Track track) {
    Lane lane = lanes.get(track);
    if (lane != null) {
      if (track.stale) {
        lane.row.match(
            SynthPlanner.of(track, lane.bus, bus, this::busOf, state), track.rise(), track.urgent);
        track.chain.forEach(module -> module.struck.clear());
      }
      for (Track.Grain grain : track.grains) {
        lane.row.grain(SynthPlanner.synthOf(grain.module(), lane.bus, 0, state), grain.sure());
      }
    }
    track.grains.clear();
    track.stale = false;
    track.urgent = false;
  }

  private int busOf(String track) {
    Lane lane = lanes.get(group.tracks.get(track));
    return lane == null ? -1 : lane.bus;
  }
}

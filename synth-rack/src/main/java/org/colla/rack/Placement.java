package org.colla.rack;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.colla.rack.scsynth.NodeTree;
import org.colla.rack.scsynth.ServerState;
import org.colla.rack.scsynth.Synth;
import org.colla.rack.scsynth.SynthGroup;
import org.colla.synthdef.SynthDef;

/** Plays a group on one server: a synth group for each track, then one for the outputs. */
final class Placement {
  private record PlacedTrack(SynthGroup synths, int bus) {}

  final Server server;
  private final MixGroup group;
  private final ServerState state;
  private final int generation;
  private final int bus;
  private final int node;
  private final SynthGroup out;
  private final double fadeIn;
  private final Set<Track> silent = new LinkedHashSet<>();
  private Map<Track, PlacedTrack> tracks = new LinkedHashMap<>();
  private boolean fresh = true;
  private boolean ended;

  /** The date by which all ended tracks will have faded out. */
  private double silentAt;

  Placement(MixGroup group, Server server, int bus, double fadeIn) {
    this.group = group;
    this.server = server;
    this.bus = bus;
    this.fadeIn = fadeIn;
    state = server.state;
    generation = state.generation;
    node = state.tree.group(NodeTree.TAIL, state.tree.open());
    out = new SynthGroup(state.tree, NodeTree.TAIL, node);
  }

  boolean isSounding() {
    return !ended && generation == state.generation && server.answers();
  }

  /** Sends the server what has changed, and returns whether the group still plays here. */
  boolean update() {
    if (!isSounding()) {
      stop();
    } else if (!group.isAlive()) {
      removeEndedTracks();
      end(Math.max(0, silentAt - state.now()));
    } else if (group.placement != this) {
      fade(LoadBalancer.CROSSFADE);
    } else {
      if (fresh || group.routingChanged) {
        updateRouting();
      }
      group.changedTracks.forEach(this::updateTrack);
      group.changedTracks.clear();
      group.routingChanged = false;
      fresh = false;
    }
    return !ended;
  }

  void stop() {
    fade(NodeTree.STOP_FADE);
  }

  Optional<Synth.Owner> moduleOf(int id) {
    return tracks.values().stream()
        .flatMap(placed -> placed.synths.moduleOf(id).stream())
        .findFirst();
  }

  private void fade(double seconds) {
    if (!ended && generation == state.generation) {
      state.tree.fade(out.node, seconds);
      tracks.values().forEach(placed -> release(placed.bus, seconds));
      end(seconds);
    }
    ended = true;
  }

  private void end(double seconds) {
    state.tree.free(node, seconds);
    release(bus, seconds);
    ended = true;
  }

  private void release(int first, double seconds) {
    state.buses.release(first, group.layout.channels(), seconds);
  }

  private void removeEndedTracks() {
    for (Track track : List.copyOf(tracks.keySet())) {
      if (!track.isAlive()) {
        PlacedTrack placed = Objects.requireNonNull(tracks.remove(track));
        double seconds = Math.max(SynthDef.FADE, track.fadeOut);
        state.tree.fade(placed.synths.node, seconds);
        state.tree.free(placed.synths.node, seconds);
        release(placed.bus, seconds);
        silentAt = Math.max(silentAt, state.now() + seconds);
      }
    }
    silent.removeIf(track -> !track.isAlive());
  }

  private void updateRouting() {
    removeEndedTracks();
    List<Track> order = group.inOrder();
    for (Track track : order) {
      if (!track.silenced && !tracks.containsKey(track)) {
        open(track);
      } else if (!track.sends.isEmpty()) {
        track.changed();
      }
    }
    Map<Track, PlacedTrack> sorted = new LinkedHashMap<>();
    order.stream()
        .filter(tracks::containsKey)
        .forEach(track -> sorted.put(track, tracks.get(track)));
    if (!List.copyOf(sorted.keySet()).equals(List.copyOf(tracks.keySet()))) {
      List<Object> nodes = new ArrayList<>(List.of(NodeTree.BEFORE, out.node));
      sorted.values().forEach(placed -> nodes.add(placed.synths.node));
      state.tree.send("/n_order", nodes.toArray());
      tracks = sorted;
    }
    out.update(SynthPlanner.of(group, bus, server), fresh ? fadeIn : 0, true);
  }

  /** Gives a track its buses. If none are free, it is tried again when its group changes. */
  private void open(Track track) {
    int taken = state.buses.allocate(group.layout.channels());
    if (taken >= 0) {
      tracks.put(
          track, new PlacedTrack(new SynthGroup(state.tree, NodeTree.BEFORE, out.node), taken));
      track.changed();
    } else if (silent.add(track)) {
      group.model().warnOfNoBuses("track", track, server);
    }
  }

  private void updateTrack(Track track) {
    PlacedTrack placed = tracks.get(track);
    if (placed != null) {
      if (track.dirty) {
        placed.synths.update(
            SynthPlanner.of(track, placed.bus, bus, this::busOf, state),
            track.remainingFadeIn(),
            track.mustArrive);
        track.chain.forEach(module -> module.justSet.clear());
      }
      for (Track.Grain grain : track.grains) {
        placed.synths.grain(
            SynthPlanner.synthOf(grain.module(), placed.bus, 0, state), grain.mustArrive());
      }
    }
    track.grains.clear();
    track.dirty = false;
    track.mustArrive = false;
  }

  private int busOf(String track) {
    PlacedTrack placed = tracks.get(group.tracks.get(track));
    return placed == null ? -1 : placed.bus;
  }
}

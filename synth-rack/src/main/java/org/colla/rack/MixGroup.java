package org.colla.rack;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A group of tracks that share buses, and so must play on one server. */
final class MixGroup extends RackUnit {
  final ChannelLayout layout;
  final Map<String, Track> tracks = new LinkedHashMap<>();

  /** The tracks with changes that are not yet sent. */
  final Set<Track> changedTracks = new LinkedHashSet<>();

  /** The name of the server that the score asked for, or empty. */
  final String requestedServer;

  @Nullable Placement placement;

  /** The server that was named to the score before the group was placed. */
  @Nullable Server reservedServer;

  /** Whether its tracks, their sends or its outputs have changed. */
  boolean routingChanged;

  /** Whether it has gained a module, so that its server's load must be checked. */
  boolean gainedModule;

  private final RackModel model;

  MixGroup(RackModel model, String name, String requestedServer, ChannelLayout layout) {
    super(model.venue, "obj::mix_group", name);
    this.model = model;
    this.requestedServer = requestedServer;
    this.layout = layout;
  }

  @Nullable Server server() {
    return placement != null && placement.isSounding() ? placement.server : null;
  }

  /** The server that the group plays on, or is about to. */
  @Nullable Server assignedServer() {
    return server() != null ? server() : reservedServer;
  }

  String serverName() {
    Server server = server();
    return server == null ? "" : server.name();
  }

  int weight() {
    return tracks.values().stream().mapToInt(Track::weight).sum();
  }

  /** The tracks, sorted so that each comes before the tracks that it sends to. */
  List<Track> inOrder() {
    Map<String, Integer> depths = new HashMap<>();
    return tracks.values().stream()
        .sorted(Comparator.comparingInt(track -> -depth(track.name(), depths)))
        .toList();
  }

  private int depth(String name, Map<String, Integer> depths) {
    Track track = tracks.get(name);
    if (track != null && depths.putIfAbsent(name, 0) == null) {
      for (String target : track.sends.keySet()) {
        depths.merge(name, 1 + depth(target, depths), Math::max);
      }
    }
    return depths.getOrDefault(name, 0);
  }

  /** Whether sends carry the sound of one track to another. */
  boolean reaches(String from, String to) {
    Map<String, Integer> reached = new HashMap<>();
    depth(from, reached);
    return reached.containsKey(to);
  }

  @Override
  RackModel model() {
    return model;
  }

  @Override
  void register() {
    model.groups.put(name(), this);
    changed();
  }

  @Override
  void unregister() {
    List.copyOf(tracks.values()).forEach(track -> track.handle().stop());
    model.groups.remove(name(), this);
    changed();
  }

  @Override
  void changed() {
    routingChanged = true;
    model.markDirty();
  }

  @Override
  void setFadeOut(double seconds) {
    tracks.values().forEach(track -> track.setFadeOut(seconds));
  }
}

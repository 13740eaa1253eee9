package org.colla.rack;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tracks that share buses, and so one server. */
final class MixGroup extends RackUnit {
  final ChannelLayout layout;
  final Map<String, Track> tracks = new LinkedHashMap<>();

  /** Those whose server has yet to be told something. */
  final Set<Track> changedTracks = new LinkedHashSet<>();

  /** The server that the score asked for, or nothing. */
  final String requestedServer;

  @Nullable Placement placement;

  /** The server that the score was told of before the group was placed. */
  @Nullable Server reservedServer;

  /** Whether its tracks, their sends or its way out have changed. */
  boolean routingChanged;

  /** Whether it has gained a module, which is when loads are weighed. */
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

  /** Where it sounds, or is about to. */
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

  /** Each before those that it sends to. */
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

  /** Whether the sound of one track gets to another. */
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

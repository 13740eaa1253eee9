package org.colla.rack;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.colla.rack.scsynth.NodeTree;
import org.colla.rack.scsynth.ServerState;
import org.jspecify.annotations.Nullable;

/** Decides which server a group plays on. */
final class LoadBalancer {
  static final int THRESHOLD = 70;
  static final double CROSSFADE = 0.5;

  /** The estimated load of one unit generator, in percent, until the server next reports. */
  private static final double COST = 0.01;

  /** A server's average load takes some seconds to reflect a move. */
  private static final double SECONDS_BETWEEN_MOVES = 5;

  /** The share by which two reports of the same load may differ, being made at different times. */
  private static final double TOLERANCE = 0.15;

  /** The load above which groups are moved, in percent. */
  int threshold = THRESHOLD;

  private final RackModel model;
  private double nextMoveAt;
  private boolean warnedOfOverload;

  LoadBalancer(RackModel model) {
    this.model = model;
  }

  double load(Server server) {
    ServerState state = server.state;
    return Math.max(0, ownLoad(state) + COST * (weight(server) - state.reportedWeight));
  }

  /** Finds a server for a group that has none, or has grown too heavy for its own. */
  void place(MixGroup group) {
    Server server = group.server();
    if (server == null) {
      choose(group)
          .ifPresent(
              chosen ->
                  model.place(group, chosen, group.placement == null ? 0 : NodeTree.STOP_FADE));
      group.reservedServer = null;
      if (group.server() == null) {
        group.changedTracks.forEach(track -> track.grains.clear());
      }
    } else if (group.gainedModule && load(server) > threshold) {
      moveOneGroup(server, List.of(group));
    }
    group.gainedModule = false;
  }

  /**
   * The name of the server that a group is on, or will be on when the instant ends; empty if none
   * answers.
   */
  String serverOf(MixGroup asked) {
    // Earlier groups choose first, so that asking does not change where any group goes.
    for (MixGroup group : model.groups.values()) {
      if (group.server() == null) {
        group.reservedServer = choose(group).orElse(null);
      }
      if (group == asked) {
        break;
      }
    }
    Server server = asked.assignedServer();
    return server == null ? "" : server.name();
  }

  /** Handles a server's report of its load and its number of unit generators. */
  void report(Server server, double load, double generators) {
    server.state.reportedGenerators = generators;
    server.state.reportedLoad = load;
    server.state.reportedWeight = weight(server);
    if (ownLoad(server.state) > threshold) {
      moveOneGroup(
          server,
          groupsOn(server).sorted(Comparator.comparingInt(each -> -each.weight())).toList());
    } else if (model.servers.values().stream().allMatch(each -> load(each) < 0.9 * threshold)) {
      warnedOfOverload = false;
    }
  }

  /**
   * Estimates a server's own load. Under JACK, every server of a host reports the load of the
   * busiest. So similar reports from one host are scaled by their numbers of unit generators.
   */
  private double ownLoad(ServerState server) {
    double busiest = server.reportedGenerators;
    for (Server each : model.servers.values()) {
      ServerState other = each.state;
      if (other.address.host().equals(server.address.host())
          && Math.abs(other.reportedLoad - server.reportedLoad) <= TOLERANCE * other.reportedLoad) {
        busiest = Math.max(busiest, other.reportedGenerators);
      }
    }
    return server.reportedLoad * (busiest > 0 ? server.reportedGenerators / busiest : 1);
  }

  private Optional<Server> choose(MixGroup group) {
    return Stream.of(group.reservedServer, model.servers.get(group.requestedServer))
        .filter(each -> each != null && each.answers())
        .findFirst()
        .or(() -> lightest(null));
  }

  /** Moves the first of these groups that another server has room for. */
  private void moveOneGroup(Server server, List<MixGroup> groups) {
    double now = model.venue.date().value();
    if (now < nextMoveAt || groups.isEmpty()) {
      return;
    }
    Optional<Server> other = lightest(server);
    for (MixGroup group : groups) {
      double share = load(server) * group.weight() / Math.max(1, weight(server));
      if (other.isPresent() && load(other.get()) + share <= threshold) {
        model.place(group, other.get(), CROSSFADE);
        nextMoveAt = now + SECONDS_BETWEEN_MOVES;
        return;
      }
    }
    if (!warnedOfOverload) {
      warnedOfOverload = true;
      MixGroup first = groups.get(0);
      String cause = server.name() + " is at " + Math.round(load(server)) + " %";
      model.warn(
          first.span, cause + " and no other server has room, so " + first.name() + " stays on it");
    }
  }

  /** The answering server with the least load. A tie goes to the one with the fewest groups. */
  private Optional<Server> lightest(@Nullable Server but) {
    return model.servers.values().stream()
        .filter(each -> each != but && each.answers())
        .min(
            Comparator.comparingDouble(this::load)
                .thenComparingLong(each -> groupsOn(each).count()));
  }

  private int weight(Server server) {
    return groupsOn(server).mapToInt(MixGroup::weight).sum();
  }

  private Stream<MixGroup> groupsOn(Server server) {
    return model.groups.values().stream().filter(group -> group.assignedServer() == server);
  }
}

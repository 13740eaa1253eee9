package org.colla.rack;

import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.rack.scsynth.ServerAllocation;
import org.colla.rack.scsynth.ServerState;
import org.colla.rack.scsynth.Synth;
import org.colla.text.Finding;
import org.colla.value.Values;

/** Handles {@code /colla/server}: a server's reply, its login, or that it is lost or back. */
record ServerReplies(RackModel model, ServerState state) {
  void handle(Arguments all) {
    Arguments given = new Arguments(all.from(2));
    Server server = model.servers.get(name());
    switch (all.name(1)) {
      case "lost" -> lost();
      case "back" -> {
        state.reset();
        state.lost = false;
        if (server != null) {
          server.repeatRequests();
        }
      }
      case "login" -> {
        state.allocation = allocation(given);
        if (server != null) {
          server.checkOutputs(server.span);
        }
      }
      case "/status.reply" -> {
        if (server != null && server.answers()) {
          status(server, given);
        }
      }
      case "/version.reply" -> {
        state.version =
            given.name(0) + " " + given.name(1) + "." + given.name(2) + Values.text(given.get(3));
        print(name() + ": " + state.version);
        if (server != null) {
          server.versionReceived();
        }
      }
      case "/fail" -> failed(given);
      case "/n_end" -> ended((int) given.number(0));
      default -> {} // The rack does not need the server's other replies.
    }
  }

  /** Reads a login, which may hold only the id. Resources above the usual are left to others. */
  private static ServerAllocation allocation(Arguments given) {
    ServerAllocation usual = ServerAllocation.USUAL;
    int most = Integer.MAX_VALUE;
    return new ServerAllocation(
        given.whole(0, usual.client(), 0, most, "a client's id"),
        Math.min(usual.buses(), given.whole(1, usual.buses(), 0, most, "a number of buses")),
        Math.min(usual.buffers(), given.whole(2, usual.buffers(), 0, most, "a number of buffers")),
        given.whole(3, 0, 0, 1 << 20, "a number of outputs"),
        given.whole(4, 0, 0, 1 << 20, "a number of inputs"));
  }

  private void lost() {
    state.reset();
    state.lost = true;
    boolean others = model.servers.values().stream().anyMatch(Server::answers);
    String outcome = others ? "go to the others" : "will play when it does";
    model.warn(
        state.declaredAt, "the server " + name() + " does not answer; its groups " + outcome);
  }

  private void status(Server server, Arguments given) {
    model.balancer.report(server, Math.max(0, given.number(5)), Math.max(0, given.number(1)));
    if (server.showsLoad) {
      long percent = Math.round(given.number(5));
      print(name() + ": " + percent + " %, " + Math.round(given.number(2)) + " synths");
    }
  }

  private void failed(Arguments given) {
    String command = given.name(0);
    String cause = Values.text(given.get(1)).strip();
    if (command.equals("/b_allocRead") && given.has(2)) {
      state.buffers.failed((int) given.number(2), cause);
    } else if (!command.equals("/notify")
        && !(command.startsWith("/n_") && cause.contains("not found"))) {
      // colla can do without notifications, and a synth may end before a command reaches it.
      model.venue.report(
          Finding.error(state.declaredAt, name() + " refused " + command + ": " + cause));
    }
  }

  /** Removes a module from its chain when its synth has ended by itself. */
  private void ended(int node) {
    for (MixGroup group : model.groups.values()) {
      if (group.placement != null && group.serverName().equals(name())) {
        group.placement.moduleOf(node).ifPresent(Synth.Owner::synthEnded);
      }
    }
  }

  private void print(String line) {
    if (!model.venue.isMuted()) {
      Message message = Message.of("/print", new Atom.Text(line));
      model.venue.emit(new Output.Send(model.venue.date(), Destination.OUT, message, true));
    }
  }

  private String name() {
    return state.address.name();
  }
}

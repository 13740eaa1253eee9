package org.colla.rack.scsynth;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.synthdef.SynthDef;

/** Keeps the synths of one group on a server, in order, equal to a wanted list. */
public final class SynthGroup {
  private record Playing(int node, Synth synth) {}

  public final int node;
  private final NodeTree server;
  private Map<String, Playing> playing = new LinkedHashMap<>();
  private boolean fresh = true;

  public SynthGroup(NodeTree server, int action, int target) {
    this.server = server;
    node = server.group(action, target);
  }

  /** Starts, changes and ends synths to match the list. New links fade in over {@code fadeIn}. */
  public void update(List<Synth> wanted, double fadeIn, boolean mustArrive) {
    Map<String, Playing> next = new LinkedHashMap<>();
    for (int i = 0; i < wanted.size(); i++) {
      Synth synth = wanted.get(i);
      Playing old = playing.remove(synth.key());
      if (old != null) {
        change(old, synth, mustArrive);
      }
      int id = old != null ? old.node : start(synth, wanted.subList(i, wanted.size()), fadeIn);
      next.put(synth.key(), new Playing(id, synth));
    }
    for (Playing old : playing.values()) {
      boolean link = old.synth.module() == null;
      server.send("/n_set", old.node, link ? NodeTree.GATE : SynthDef.ON, link ? 0 : -1);
    }
    playing = next;
    fresh = false;
  }

  /** Starts a grain at the head, so that the whole chain treats it. The server picks its id. */
  public void grain(Synth synth, boolean mustArrive) {
    server.start(synth, -1, NodeTree.HEAD, node, List.of(), mustArrive);
  }

  /** The module that the synth with this node id plays. */
  public Optional<Synth.Owner> moduleOf(int id) {
    return playing.values().stream()
        .filter(each -> each.node == id)
        .findFirst()
        .map(each -> each.synth.module());
  }

  private int start(Synth synth, List<Synth> following, double fadeIn) {
    // In a new group only the links fade in, so that a sampler keeps its attack.
    double least = fresh ? 0.005 : SynthDef.FADE;
    List<Atom> more =
        fresh && synth.module() != null
            ? List.of()
            : List.of(
                new Atom.Text(SynthDef.RISE),
                Synth.real(synth.module() == null ? Math.max(least, fadeIn) : least));
    int id = server.nextNode();
    Optional<Playing> successor =
        following.stream()
            .map(each -> playing.get(each.key()))
            .filter(Objects::nonNull)
            .findFirst();
    int action = successor.isPresent() ? NodeTree.BEFORE : NodeTree.TAIL;
    server.start(synth, id, action, successor.map(Playing::node).orElse(node), more, true);
    return id;
  }

  private void change(Playing old, Synth synth, boolean mustArrive) {
    List<Atom> atoms = new ArrayList<>(List.of(new Atom.Int(old.node)));
    for (Map.Entry<String, Atom> control : synth.controls().entrySet()) {
      String name = control.getKey();
      if (!control.getValue().equals(old.synth.controls().get(name))
          || (synth.module() != null && synth.module().wasJustSet(name))) {
        synth.appendControl(name, atoms);
      }
    }
    if (old.synth.controls().containsKey(SynthDef.ON)
        && !synth.controls().containsKey(SynthDef.ON)) {
      atoms.addAll(List.of(new Atom.Text(SynthDef.ON), new Atom.Int(1)));
    }
    if (atoms.size() > 1) {
      server.send(new Message("/n_set", atoms), mustArrive);
    }
  }
}

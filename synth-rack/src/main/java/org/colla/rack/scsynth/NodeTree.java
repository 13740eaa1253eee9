package org.colla.rack.scsynth;

import java.util.ArrayList;
import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.sound.Venue;
import org.colla.synthdef.SynthDef;

/** Numbers colla's nodes on one server, and sends the commands that make and end them. */
public final class NodeTree {
  // The server's add actions.
  static final int HEAD = 0;
  public static final int TAIL = 1;
  public static final int BEFORE = 2;

  /** The control that ends a link. */
  static final String GATE = "colla_gate";

  /** The length of the fade when the piece stops, in seconds. */
  public static final double STOP_FADE = 0.05;

  /** The root's id does not depend on the client's, so an earlier run's nodes can be freed. */
  private static final int ROOT = 1_010_000_000;

  private static final int ROOT_END = ROOT + 1;

  /** The node ids are divided among 32 clients, as sclang divides them. */
  private static final int CLIENTS = 32;

  private static final int IDS_A_CLIENT = 1 << 26;
  private static final int FIRST_ID = (ROOT_END + 1) % IDS_A_CLIENT;
  private static final int NODES = 60_000_000;

  private final Venue venue;
  private final Destination address;
  private int client = ServerAllocation.USUAL.client();
  private boolean open;
  private boolean ending;
  private int nodes;

  NodeTree(Venue venue, Destination address) {
    this.venue = venue;
    this.address = address;
  }

  /** Notes that the server has lost every node, and now knows colla by this client id. */
  void reset(int id) {
    client = id;
    open = false;
    ending = false;
  }

  boolean isOpen() {
    return open;
  }

  void clear() {
    freeIfThere(ROOT);
  }

  /** Returns the group that holds all of colla's nodes. If it is fading out, it is kept. */
  public int open() {
    if (!open) {
      if (ending) {
        freeIfThere(ROOT_END);
      }
      send("/g_new", ROOT, TAIL, 0);
      open = true;
    }
    return ROOT;
  }

  public void close() {
    if (open) {
      fade(ROOT, STOP_FADE);
      send("/s_new", "colla.end", ROOT_END, TAIL, ROOT, "after", STOP_FADE + 2 * SynthDef.FADE);
      open = false;
      ending = true;
    }
  }

  int nextNode() {
    nodes = (nodes + 1) % NODES;
    return client % CLIENTS * IDS_A_CLIENT + FIRST_ID + Math.floorMod(nodes - 1, NODES);
  }

  public int group(int action, int target) {
    int node = nextNode();
    send("/g_new", node, action, target);
    return node;
  }

  void start(Synth synth, int node, int action, int target, List<Atom> more, boolean mustArrive) {
    List<Atom> atoms = atoms(synth.def(), node, action, target);
    synth.controls().keySet().forEach(name -> synth.appendControl(name, atoms));
    atoms.addAll(more);
    send(new Message("/s_new", atoms), mustArrive);
  }

  /** Fades out every link in a group. */
  public void fade(int group, double seconds) {
    send("/n_set", group, "colla_fall", seconds, GATE, 0);
  }

  /** Frees a group after a delay. The server times it, so it happens even if colla crashes. */
  public void free(int group, double seconds) {
    send("/s_new", "colla.end", -1, TAIL, group, "after", seconds + SynthDef.FADE);
  }

  /** Sends a command even if it is late, since the server's tree would otherwise stay wrong. */
  public void send(String command, Object... arguments) {
    send(new Message(command, atoms(arguments)), true);
  }

  void send(Message message, boolean mustArrive) {
    venue.emit(new Output.Send(venue.date(), address, message, mustArrive));
  }

  private void freeIfThere(int node) {
    send("/error", -1);
    send("/n_free", node);
    send("/error", -2);
  }

  private static List<Atom> atoms(Object... arguments) {
    List<Atom> atoms = new ArrayList<>();
    for (Object each : arguments) {
      if (each instanceof Integer whole) {
        atoms.add(new Atom.Int(whole));
      } else {
        atoms.add(each instanceof Double real ? Synth.real(real) : new Atom.Text(each.toString()));
      }
    }
    return atoms;
  }
}

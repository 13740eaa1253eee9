package org.colla.rack.scsynth;

import java.util.ArrayList;
import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.sound.Venue;
import org.colla.synthdef.SynthDef;

/** colla's nodes on one server: their ids, and the commands that make and end them. */
public final class NodeTree {
  // The server's add actions.
  static final int HEAD = 0;
  public static final int TAIL = 1;
  public static final int BEFORE = 2;

  /** The control that ends a link. */
  static final String GATE = "colla_gate";

  /** How many seconds all takes to fade at a stop. */
  public static final double STOP_FADE = 0.05;

  /** The same whatever the client's id, so that what an earlier run has left can be found. */
  private static final int ROOT = 1_010_000_000;

  private static final int ROOT_END = ROOT + 1;

  /** As sclang has it, 32 clients share out the node ids. */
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

  /** The server has none of the nodes any more, and knows colla by this id. */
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

  /** The group that holds all of colla's. One that is still fading out is kept after all. */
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

  /** Every link in a group fades out. */
  public void fade(int group, double seconds) {
    send("/n_set", group, "colla_fall", seconds, GATE, 0);
  }

  /**
   * The server counts the time itself, so that no pause or crash of colla leaves a group behind.
   */
  public void free(int group, double seconds) {
    send("/s_new", "colla.end", -1, TAIL, group, "after", seconds + SynthDef.FADE);
  }

  /** All that shapes the tree leaves however late: the server would else differ for good. */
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

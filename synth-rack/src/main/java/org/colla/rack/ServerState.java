package org.colla.rack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.colla.message.Destination;
import org.colla.message.Output;
import org.colla.sound.Venue;
import org.colla.synthdef.SynthDef;
import org.colla.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * One scsynth, and what it has been told. It never waits for an answer: whoever carries its
 * commands holds back what follows a {@code /sync} until the server has caught up.
 */
final class ServerState {
  /** So many bytes of SynthDefs fit in any server's socket. */
  private static final int BURST = 32_000;

  final Destination address;
  final NodeTree tree;

  /** What waits for the end of the instant, when the server has been greeted. */
  final List<Runnable> errands = new ArrayList<>();

  /** What the server last said of itself. It holds from the next greeting. */
  ServerAllocation allocation = ServerAllocation.USUAL;

  Buses buses;
  SoundBuffers buffers;
  Span declaredAt;
  String version = "";
  boolean lost;

  /** How many times it has been forgotten. What was placed in an earlier life is gone. */
  int life;

  /** Its last report: in percent, in unit generators, and what its groups weighed then. */
  double reportedLoad;

  double reportedGenerators;
  int reportedWeight;

  private final Venue venue;
  private final int hardware;
  private final List<String> options;
  private final Map<String, byte[]> defs = new LinkedHashMap<>();
  private @Nullable Map<String, SynthDef> supplied;
  private boolean stocked;
  private int syncs;

  ServerState(Venue venue, Destination address, int inputs, int outputs, int rate) {
    this.venue = venue;
    this.address = address;
    hardware = inputs + outputs;
    options = List.of("-i", "" + inputs, "-o", "" + outputs, "-S", "" + rate);
    tree = new NodeTree(venue, address);
    buses = new Buses(venue, allocation, hardware);
    buffers = new SoundBuffers(venue, tree, address.name(), allocation);
    declaredAt = venue.at();
  }

  double now() {
    return venue.date().value();
  }

  void restock() {
    stocked = false;
  }

  /** The score has let go of the server, which can let go of its sounds. */
  void release() {
    buffers.keep(Map.of());
    restock();
  }

  /** The server may have lost all that it was told. */
  void forget() {
    life++;
    defs.clear();
    tree.forget(allocation.client());
    buses = new Buses(venue, allocation, hardware);
    buffers = new SoundBuffers(venue, tree, address.name(), allocation);
    stocked = false;
    reportedLoad = 0;
    reportedGenerators = 0;
    reportedWeight = 0;
  }

  /** Greets the server if need be, and gives it the SynthDefs and sounds that it lacks. */
  void supply(Map<String, SynthDef> catalogue, Supplier<Map<String, Span>> sounds, Span place) {
    if (stocked || lost) {
      return;
    }
    stocked = true;
    boolean greeting = defs.isEmpty();
    List<SynthDef> lacking =
        catalogue.values().stream()
            .filter(def -> !Arrays.equals(def.bytes(), defs.get(def.name())))
            .toList();
    if (!lacking.isEmpty()) {
      lacking.forEach(def -> defs.put(def.name(), def.bytes()));
      venue.emit(new Output.Attach(address, new LinkedHashMap<>(defs), options, place));
    }
    if (greeting) {
      tree.send("/notify", 1, allocation.client());
    }
    teach(lacking);
    boolean reading = buffers.keep(sounds.get());
    if (catalogue != supplied) {
      supplied = catalogue;
      buffers.retry();
    }
    // What is sounding is not kept waiting for a file.
    if (!lacking.isEmpty() || (reading && !tree.isOpen())) {
      tree.send("/sync", ++syncs);
    }
    if (greeting) {
      tree.clear();
    }
  }

  /** Ends an instant. */
  void finish() {
    List<Runnable> due = List.copyOf(errands);
    errands.clear();
    if (syncs > 0) {
      due.forEach(Runnable::run);
    }
    buffers.sweep();
  }

  void quit() {
    tree.send("/quit");
    forget();
  }

  private void teach(List<SynthDef> lacking) {
    int burst = 0;
    for (SynthDef def : lacking) {
      burst += def.bytes().length;
      if (burst > BURST) {
        tree.send("/sync", ++syncs);
        burst = def.bytes().length;
      }
      tree.send("/d_recv", def.name());
    }
  }
}

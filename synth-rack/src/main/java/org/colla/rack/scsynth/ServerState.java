package org.colla.rack.scsynth;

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
 * Tracks what one scsynth has been sent. It never waits for a reply: the output layer holds back
 * the commands after a {@code /sync} until the server has caught up.
 */
public final class ServerState {
  /** This many bytes of SynthDefs fit in any server's socket buffer. */
  private static final int BURST = 32_000;

  public final Destination address;
  public final NodeTree tree;

  /** Tasks for the end of the instant, by which time the server has had its first commands. */
  public final List<Runnable> deferred = new ArrayList<>();

  /** The allocation from the last login. It takes effect at the next reset. */
  public ServerAllocation allocation = ServerAllocation.USUAL;

  public BusAllocator buses;
  public SoundBuffers buffers;
  public Span declaredAt;
  public String version = "";
  public boolean lost;

  /** Counts the resets. A group that was placed in an earlier generation is gone. */
  public int generation;

  /** The last report: load in percent, unit generators, and the groups' weight at that time. */
  public double reportedLoad;

  public double reportedGenerators;
  public int reportedWeight;

  private final Venue venue;
  private final int hardware;
  private final List<String> options;
  private final Map<String, byte[]> defs = new LinkedHashMap<>();
  private @Nullable Map<String, SynthDef> lastDefs;
  private boolean loaded;
  private int syncs;

  public ServerState(Venue venue, Destination address, int inputs, int outputs, int rate) {
    this.venue = venue;
    this.address = address;
    hardware = inputs + outputs;
    options = List.of("-i", "" + inputs, "-o", "" + outputs, "-S", "" + rate);
    tree = new NodeTree(venue, address);
    buses = new BusAllocator(venue, allocation, hardware);
    buffers = new SoundBuffers(venue, tree, address.name(), allocation);
    declaredAt = venue.at();
  }

  public double now() {
    return venue.date().value();
  }

  public void requestLoad() {
    loaded = false;
  }

  /** Releases the sounds, since the score no longer uses this server. */
  public void release() {
    buffers.keep(Map.of());
    requestLoad();
  }

  /** Starts again from nothing, since the server may have lost all that it was sent. */
  public void reset() {
    generation++;
    defs.clear();
    tree.reset(allocation.client());
    buses = new BusAllocator(venue, allocation, hardware);
    buffers = new SoundBuffers(venue, tree, address.name(), allocation);
    loaded = false;
    reportedLoad = 0;
    reportedGenerators = 0;
    reportedWeight = 0;
  }

  /** Registers with the server if needed, and sends it the SynthDefs and sounds that it lacks. */
  public void load(
      Map<String, SynthDef> catalogue, Supplier<Map<String, Span>> sounds, Span place) {
    if (loaded || lost) {
      return;
    }
    loaded = true;
    boolean firstContact = defs.isEmpty();
    List<SynthDef> missing =
        catalogue.values().stream()
            .filter(def -> !Arrays.equals(def.bytes(), defs.get(def.name())))
            .toList();
    if (!missing.isEmpty()) {
      missing.forEach(def -> defs.put(def.name(), def.bytes()));
      venue.emit(new Output.Attach(address, new LinkedHashMap<>(defs), options, place));
    }
    if (firstContact) {
      tree.send("/notify", 1, allocation.client());
    }
    sendDefs(missing);
    boolean reading = buffers.keep(sounds.get());
    if (catalogue != lastDefs) {
      lastDefs = catalogue;
      buffers.retry();
    }
    // Wait for a sound file only if nothing is playing, since /sync delays later commands.
    if (!missing.isEmpty() || (reading && !tree.isOpen())) {
      tree.send("/sync", ++syncs);
    }
    if (firstContact) {
      tree.clear();
    }
  }

  /** Ends an instant: runs the deferred tasks, and frees unused buffers. */
  public void finish() {
    List<Runnable> due = List.copyOf(deferred);
    deferred.clear();
    if (syncs > 0) {
      due.forEach(Runnable::run);
    }
    buffers.sweep();
  }

  public void quit() {
    tree.send("/quit");
    reset();
  }

  private void sendDefs(List<SynthDef> missing) {
    int burst = 0;
    for (SynthDef def : missing) {
      burst += def.bytes().length;
      if (burst > BURST) {
        tree.send("/sync", ++syncs);
        burst = def.bytes().length;
      }
      tree.send("/d_recv", def.name());
    }
  }
}

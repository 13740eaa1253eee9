package org.colla.synthdef;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.colla.trace.Reals;

/** A SynthDef's parameters and channels, and the bytes to send to a server. */
public final class SynthDef {
  /** The control that plays a module at 1, bypasses it at 0 and ends it at -1. */
  public static final String ON = "colla_on";

  /** The control that says for how many seconds a new synth fades in. */
  public static final String RISE = "colla_rise";

  /** How many seconds a module takes to come or go. */
  public static final double FADE = 0.03;

  /** The controls that are given the track's bus. */
  public static final List<String> BUSES = List.of("bus", "in", "out");

  /** The control that is given the track's width. */
  public static final String CHANNELS = "channels";

  /** A control's index and default value. */
  public record Parameter(int index, double first) {}

  private final Graph graph;
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final byte[] bytes;
  private final int inputs;
  private final int outputs;
  private final boolean freesItself;

  private SynthDef(Graph graph) {
    this.graph = graph;
    bytes = SynthDefFile.write(isPlumbing() ? graph : FadeInserter.addFades(graph));
    inputs = BUSES.stream().mapToInt(graph::reads).max().orElse(0);
    outputs =
        graph.writers().stream()
            .mapToInt(each -> each.inputs().size() - each.firstChannel())
            .max()
            .orElse(0);
    freesItself = graph.freesItself();
    TreeMap<Integer, String> names = new TreeMap<>();
    graph.names().forEach((name, index) -> names.put(index, name));
    for (int index = 0; index < graph.defaults().size(); index++) {
      Map.Entry<Integer, String> named = names.floorEntry(index);
      if (named != null
          && !BUSES.contains(named.getValue())
          && !named.getValue().equals(CHANNELS)) {
        int item = index - named.getKey();
        parameters.put(
            item == 0 ? named.getValue() : named.getValue() + "[" + item + "]",
            new Parameter(index, Reals.meant(graph.defaults().get(index))));
      }
    }
  }

  /** Reads the SynthDefs of a {@code .scsyndef} file. The exception says what is wrong with it. */
  public static List<SynthDef> read(byte[] file) throws IOException {
    return SynthDefFile.read(file).stream().map(SynthDef::new).toList();
  }

  /** Reads the SynthDefs that colla ships. */
  public static List<SynthDef> builtIn() throws IOException {
    try (InputStream in = SynthDef.class.getResourceAsStream("modules.scsyndef")) {
      return read(Objects.requireNonNull(in).readAllBytes());
    }
  }

  public String name() {
    return graph.name();
  }

  /** Whether it is one of colla's internal SynthDefs, which join tracks and groups. */
  public boolean isPlumbing() {
    return name().startsWith("colla.");
  }

  public byte[] bytes() {
    return bytes;
  }

  /** The controls that a score may set, in order. Array items are {@code a}, {@code a[1]}... */
  public Map<String, Parameter> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  public boolean hasControl(String name) {
    return graph.names().containsKey(name);
  }

  /** How many channels it takes from the track; a source takes none. */
  public int inputs() {
    return inputs;
  }

  /** How many channels it leaves on a track of this width. */
  public int outputs(int width) {
    return hasControl(CHANNELS) ? Math.max(width, outputs) : outputs;
  }

  public boolean freesItself() {
    return freesItself;
  }

  /** A measure of what it costs to play: its count of unit generators. */
  public int weight() {
    return graph.generators().size();
  }
}

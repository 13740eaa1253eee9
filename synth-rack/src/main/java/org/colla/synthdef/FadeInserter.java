package org.colla.synthdef;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.colla.synthdef.Graph.Generator;
import org.colla.synthdef.Graph.Wire;

/**
 * Adds fades to a SynthDef, so that it starts and ends without a click. Sound that it adds to a bus
 * fades in from silence, and sound that it replaces crossfades from the dry signal.
 */
final class FadeInserter {
  // The server's numbers for its binary operators.
  private static final int TIMES = 2;
  private static final int BELOW = 8;
  private static final int AT_MOST = 10;
  private static final int MAX = 13;

  private final Graph faded;

  private FadeInserter(Graph plain) {
    faded =
        new Graph(
            plain.name(),
            new ArrayList<>(plain.constants()),
            new ArrayList<>(plain.defaults()),
            new LinkedHashMap<>(plain.names()),
            new ArrayList<>());
  }

  static Graph addFades(Graph plain) {
    FadeInserter fader = new FadeInserter(plain);
    Wire level = fader.level();
    // An effect's in and out are one bus here, so it must replace the dry sound and not add.
    boolean inPlace = plain.reads("in") > 0 && plain.writers().size() == 1;
    List<Integer> places = new ArrayList<>();
    for (Generator each : plain.generators()) {
      List<Wire> inputs = new ArrayList<>();
      for (Wire wire : each.inputs()) {
        inputs.add(wire.isConstant() ? wire : new Wire(places.get(wire.generator()), wire.index()));
      }
      String kind =
          each.firstChannel() > 0 ? fader.fade(each, inputs, level, inPlace) : each.kind();
      places.add(fader.faded.generators().size());
      fader.add(new Generator(kind, each.rate(), each.special(), inputs, each.outputs()));
    }
    return fader.faded;
  }

  /** Makes a generator that writes to a bus fade, and returns its new kind. */
  private String fade(Generator writer, List<Wire> inputs, Wire level, boolean inPlace) {
    if (writer.kind().equals("XOut")) {
      inputs.set(1, operate(TIMES, inputs.get(1), level));
    } else if (inPlace || writer.kind().equals("ReplaceOut")) {
      inputs.add(1, level);
    } else {
      for (int i = 1; i < inputs.size(); i++) {
        inputs.set(i, operate(TIMES, inputs.get(i), level));
      }
      return writer.kind();
    }
    return "XOut";
  }

  /** Builds the fade level. It uses Slew, since EnvGen misses a release in its first block. */
  private Wire level() {
    Wire on = control(SynthDef.ON, 1);
    Wire rise = control(SynthDef.RISE, 0);
    Wire zero = constant(0);
    Wire speed = constant(1 / SynthDef.FADE);
    Wire open = generate("Slew", operate(MAX, on, zero), speed, speed);
    Wire over = operate(TIMES, operate(BELOW, on, zero), operate(AT_MOST, open, zero));
    generate("FreeSelf", over);
    // Line's first output is already one step along, so it starts below zero to avoid a jump.
    Wire line = generate("Line", constant(-0.125), constant(1), rise, zero);
    return operate(TIMES, open, operate(MAX, line, zero));
  }

  private Wire control(String name, float first) {
    int index = faded.defaults().size();
    faded.names().put(name, index);
    faded.defaults().add(first);
    return add(
        new Generator(
            "Control", Graph.CONTROL_RATE, index, List.of(), List.of(Graph.CONTROL_RATE)));
  }

  private Wire constant(double value) {
    faded.constants().add((float) value);
    return new Wire(-1, faded.constants().size() - 1);
  }

  private Wire generate(String kind, Wire... inputs) {
    return add(
        new Generator(kind, Graph.CONTROL_RATE, 0, List.of(inputs), List.of(Graph.CONTROL_RATE)));
  }

  private Wire operate(int operator, Wire left, Wire right) {
    boolean audio =
        !left.isConstant()
            && faded.generators().get(left.generator()).outputs().get(left.index())
                == Graph.AUDIO_RATE;
    int rate = audio ? Graph.AUDIO_RATE : Graph.CONTROL_RATE;
    return add(new Generator("BinaryOpUGen", rate, operator, List.of(left, right), List.of(rate)));
  }

  private Wire add(Generator generator) {
    faded.generators().add(generator);
    return new Wire(faded.generators().size() - 1, 0);
  }
}

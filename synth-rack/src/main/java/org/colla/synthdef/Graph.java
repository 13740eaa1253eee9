package org.colla.synthdef;

import java.util.List;
import java.util.Map;

/** One definition of a {@code .scsyndef} file, field for field, without its variants. */
record Graph(
    String name,
    List<Float> constants,
    List<Float> defaults,
    Map<String, Integer> names,
    List<Graph.Generator> generators) {
  static final int CONTROL_RATE = 1;
  static final int AUDIO_RATE = 2;

  /** An output of an earlier generator, or a constant if the generator is -1. */
  record Wire(int generator, int index) {
    boolean isConstant() {
      return generator < 0;
    }
  }

  /** A unit generator, with the rate of each of its outputs. */
  record Generator(String kind, int rate, int special, List<Wire> inputs, List<Integer> outputs) {
    /** The index of the input that is its first channel, if it writes to a bus, or else 0. */
    int firstChannel() {
      return switch (rate == AUDIO_RATE ? kind : "") {
        case "Out", "OffsetOut", "ReplaceOut" -> 1;
        case "XOut" -> 2;
        default -> 0;
      };
    }
  }

  /** Whether a wire comes straight from the control of this name. */
  boolean isControl(Wire wire, String control) {
    if (wire.isConstant() || !names.containsKey(control)) {
      return false;
    }
    Generator source = generators.get(wire.generator);
    return source.kind.endsWith("Control") && source.special + wire.index == names.get(control);
  }

  /** How many channels it reads from the bus that a control names. */
  int reads(String control) {
    return generators.stream()
        .filter(each -> each.rate == AUDIO_RATE && each.kind.equals("In"))
        .filter(each -> each.inputs.size() == 1 && isControl(each.inputs.get(0), control))
        .mapToInt(each -> each.outputs.size())
        .max()
        .orElse(0);
  }

  List<Generator> writers() {
    return generators.stream().filter(each -> each.firstChannel() > 0).toList();
  }

  /** Whether any generator has a done action that frees the synth, or may have. */
  boolean freesItself() {
    for (Generator each : generators) {
      int action =
          switch (each.kind) {
            case "Duty", "TDuty" -> 2;
            case "Line", "XLine", "DetectSilence" -> 3;
            case "EnvGen", "Linen", "LFGauss" -> 4;
            case "PlayBuf" -> 5;
            default -> Integer.MAX_VALUE;
          };
      Wire wire = action < each.inputs.size() ? each.inputs.get(action) : null;
      if (each.kind.startsWith("FreeSelf")
          || (wire != null && (!wire.isConstant() || constants.get(wire.index) >= 2))) {
        return true;
      }
    }
    return false;
  }
}

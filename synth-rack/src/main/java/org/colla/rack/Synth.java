package org.colla.rack;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.colla.message.Atom;
import org.colla.synthdef.SynthDef;
import org.colla.trace.Reals;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A synth that should be playing.
 *
 * @param key tells it from the others of its row; with another key it is another synth
 * @param module null for a link, which carries sound from one bus to another
 */
record Synth(String key, String def, Map<String, Atom> controls, @Nullable ChainModule module) {
  static Synth of(ChainModule module, int bus, int channel, ServerState state) {
    Map<String, Atom> controls = new LinkedHashMap<>();
    for (String name : SynthDef.BUSES) {
      if (module.def.hasControl(name)) {
        controls.put(name, new Atom.Int(bus + channel));
      }
    }
    if (module.def.hasControl(SynthDef.CHANNELS)) {
      controls.put(SynthDef.CHANNELS, new Atom.Int(module.track.group.layout.channels()));
    }
    module.values.forEach(
        (name, value) -> {
          if (Values.isText(value)) {
            String path = module.track.studio().stock.path(Values.text(value));
            controls.put(name, new Atom.Int(state.buffers.buffer(path, module.span, module.track)));
          } else {
            double number = Values.real(value);
            controls.put(name, real(name.equals(ChainModule.AMP) ? Decibels.gain(number) : number));
          }
        });
    return new Synth(module.serial + " " + channel, module.def.name(), controls, module);
  }

  /** Joins a run of channels with as few synths as will do. A step of 0 spreads one to them all. */
  static void link(List<Synth> row, int in, int step, int out, int channels, double gain) {
    for (int done = 0; done < channels; ) {
      int width = Math.min(8, Integer.highestOneBit(channels - done));
      row.add(
          link(
              "colla.link" + width,
              in + done * step,
              out + done,
              "step",
              new Atom.Int(step),
              gain));
      done += width;
    }
  }

  static Synth link(String def, int in, int out, String name, Atom value, double gain) {
    Map<String, Atom> controls = new LinkedHashMap<>();
    controls.put("in", new Atom.Int(in));
    controls.put("out", new Atom.Int(out));
    controls.put(name, value);
    String key = def + controls.values();
    controls.put("gain", real(gain));
    return new Synth(key, def, controls, null);
  }

  /** As it will be on the wire, so that a change too small to get there is not sent. */
  static Atom real(double value) {
    return new Atom.Real(Reals.meant((float) value));
  }

  /** Names and values for a command. The items of an array have no names of their own. */
  void list(String name, List<Atom> atoms) {
    boolean item = module != null && name.endsWith("]");
    atoms.add(
        module != null && item
            ? new Atom.Int(ChainModule.parameter(module.def, name).index())
            : new Atom.Text(name));
    atoms.add(Objects.requireNonNull(controls.get(name)));
  }
}

package org.colla.rack.scsynth;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.colla.message.Atom;
import org.colla.trace.Reals;
import org.jspecify.annotations.Nullable;

/**
 * A synth that should be playing.
 *
 * @param key identifies it within its group; a changed key replaces the synth
 * @param module null for a link, which carries sound from one bus to another
 */
public record Synth(String key, String def, Map<String, Atom> controls, @Nullable Owner module) {
  /** The module that a synth plays. */
  public interface Owner {
    int indexOf(String parameter);

    /** Whether the score has just set this parameter. It is then sent even if it is unchanged. */
    boolean wasJustSet(String parameter);

    /** Called when the server reports that the synth has ended by itself. */
    void synthEnded();
  }

  /** Links adjacent channels with the fewest synths. A step of 0 copies one input to them all. */
  public static void link(
      List<Synth> synths, int in, int step, int out, int channels, double gain) {
    for (int done = 0; done < channels; ) {
      int width = Math.min(8, Integer.highestOneBit(channels - done));
      String def = "colla.link" + width;
      synths.add(link(def, in + done * step, out + done, "step", new Atom.Int(step), gain));
      done += width;
    }
  }

  public static Synth link(String def, int in, int out, String name, Atom value, double gain) {
    Map<String, Atom> controls = new LinkedHashMap<>();
    controls.put("in", new Atom.Int(in));
    controls.put("out", new Atom.Int(out));
    controls.put(name, value);
    String key = def + controls.values();
    controls.put("gain", real(gain));
    return new Synth(key, def, controls, null);
  }

  /** Rounds to float32, so that a change too small to reach the server is not sent. */
  public static Atom real(double value) {
    return new Atom.Real(Reals.meant((float) value));
  }

  /** Appends a control's name and value. An array's items have no names, so they go by index. */
  void appendControl(String name, List<Atom> atoms) {
    atoms.add(
        module != null && name.endsWith("]")
            ? new Atom.Int(module.indexOf(name))
            : new Atom.Text(name));
    atoms.add(Objects.requireNonNull(controls.get(name)));
  }
}

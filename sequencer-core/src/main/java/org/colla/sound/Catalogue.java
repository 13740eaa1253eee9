package org.colla.sound;

import java.util.List;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.tree.Expression;

/** The methods, SynthDefs and presets that a score can use in a rack. It is immutable. */
public interface Catalogue {
  /**
   * The result of checking a call before it is played.
   *
   * @param sounds the sound files that the call names, for the servers to read ahead
   * @param places where each sound is written; if empty, the place of the call is used
   */
  record Verdict(List<Finding> findings, List<String> sounds, List<Span> places) {
    public Verdict(List<Finding> findings, List<String> sounds) {
      this(findings, sounds, List.of());
    }
  }

  /** Why some of the files beside the score could not be used. */
  List<String> faults();

  /** The methods of servers, groups and tracks. */
  List<String> methods();

  /** The parameters of an {@code obj::} constructor, each with its $. */
  List<String> parameters(String maker);

  /**
   * Checks the literal arguments of a call.
   *
   * @param sure false if the method may belong to something that is not in a rack
   */
  Verdict check(String verb, List<Expression> arguments, Span call, boolean sure);

  /** Makes a new, empty rack. */
  Rack rack(Venue venue);
}

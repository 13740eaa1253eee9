package org.colla.preset;

import java.util.List;
import java.util.Map;
import org.colla.value.Value;

/**
 * The stored settings of a track, a group or a whole rack. A track's preset has one group.
 *
 * @param of "track", "group" or "rack"
 */
public record Preset(String of, List<Preset.Group> groups) {
  /** The size limit of a preset's file, in megabytes. */
  public static final int LARGEST_MB = 16;

  /** A group. With speakers above 0, it is ambisonic and decodes to a ring of that many. */
  public record Group(String name, int channels, int speakers, double volume, List<Track> tracks) {}

  /** A track, with its fades in seconds and its levels in decibels. */
  public record Track(
      String name,
      double fadeIn,
      double fadeOut,
      double volume,
      Map<String, Double> sends,
      List<Link> chain) {}

  /** A module. Each value is a number, or the name of a sound file. */
  public record Link(String name, boolean bypassed, Map<String, Value> values) {}

  /** Parses JSON, or throws a fault that says what is wrong and on which line. */
  public static Preset read(String text) {
    return PresetReader.read(text);
  }

  public String text() {
    return PresetWriter.write(this);
  }
}

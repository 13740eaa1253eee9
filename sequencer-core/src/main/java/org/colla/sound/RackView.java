package org.colla.sound;

import java.util.List;
import java.util.Map;

/** A snapshot of a rack. Volumes and {@code amp} are in decibels. */
public record RackView(List<Server> servers, List<Group> groups, List<String> presets) {
  /** A server, with its load in percent. */
  public record Server(String name, String address, boolean answers, double load, double volume) {}

  /** A group of tracks. The server's name is empty while the group plays on none. */
  public record Group(
      String name, String server, int channels, double volume, List<Track> tracks) {}

  /** A track, with the level of each send by the name of its target. */
  public record Track(
      String name, double volume, Map<String, Double> sends, List<Module> modules) {}

  /** One module of a chain. */
  @SuppressWarnings({"AvoidCommonTypeNames", "JavaLangClash"})
  public record Module(String name, boolean bypassed, List<Parameter> parameters) {}

  /**
   * A SynthDef declares no bounds, so low and high are only a guess that suits a slider.
   *
   * @param sound empty unless its value is a sound file
   * @param driven whether a glide or an LFO is moving it
   */
  public record Parameter(
      String name, double value, double low, double high, String sound, boolean driven) {}
}

package org.colla.rack;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.colla.preset.Preset;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;

/** Captures the settings of a track, a group or the rack as a preset. */
final class PresetCapture {
  private PresetCapture() {}

  static Preset of(RackUnit owner) {
    if (owner instanceof Track track) {
      return new Preset("track", List.of(of(track.group, List.of(track))));
    } else if (owner instanceof MixGroup group) {
      return new Preset("group", List.of(of(group, group.tracks.values())));
    } else if (owner instanceof RackModel model) {
      return new Preset(
          "rack",
          model.groups.values().stream().map(each -> of(each, each.tracks.values())).toList());
    }
    throw new Fault("a preset is of a track, a group or $rack, and not of a server");
  }

  private static Preset.Group of(MixGroup group, Collection<Track> tracks) {
    ChannelLayout layout = group.layout;
    return new Preset.Group(
        group.name(),
        layout.channels(),
        layout.speakers(),
        group.volume,
        tracks.stream().map(PresetCapture::track).toList());
  }

  private static Preset.Track track(Track track) {
    List<Preset.Link> chain = new ArrayList<>();
    for (ChainModule module : track.chain) {
      Map<String, Value> values = new LinkedHashMap<>();
      module.def.parameters().keySet().forEach(name -> values.put(name, module.get(name)));
      values
          .values()
          .removeIf(value -> Values.isNumber(value) && !(Math.abs(Values.real(value)) < 1e30));
      chain.add(new Preset.Link(module.name, module.bypassed, values));
    }
    return new Preset.Track(
        track.name(), track.fadeIn, track.fadeOut, track.volume, track.liveSends(), chain);
  }
}

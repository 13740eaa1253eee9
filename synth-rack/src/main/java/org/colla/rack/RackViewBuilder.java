package org.colla.rack;

import org.colla.message.Destination;
import org.colla.sound.RackView;
import org.colla.value.Value;
import org.colla.value.Values;

/** Builds the view of the rack for the monitor page, with a range for each slider. */
final class RackViewBuilder {
  private RackViewBuilder() {}

  static RackView view(RackModel model) {
    return new RackView(
        model.servers.values().stream().map(RackViewBuilder::view).toList(),
        model.groups.values().stream().map(RackViewBuilder::view).toList(),
        model.presets.names());
  }

  private static RackView.Server view(Server server) {
    Destination address = server.state.address;
    return new RackView.Server(
        server.name(),
        address.host() + ":" + address.port(),
        server.answers(),
        server.model().balancer.load(server),
        server.volume);
  }

  private static RackView.Group view(MixGroup group) {
    return new RackView.Group(
        group.name(),
        group.serverName(),
        group.layout.channels(),
        group.volume,
        group.tracks.values().stream().map(RackViewBuilder::view).toList());
  }

  private static RackView.Track view(Track track) {
    return new RackView.Track(
        track.name(),
        track.volume,
        track.liveSends(),
        track.chain.stream().map(RackViewBuilder::view).toList());
  }

  private static RackView.Module view(ChainModule module) {
    return new RackView.Module(
        module.name,
        module.bypassed,
        module.def.parameters().keySet().stream().map(name -> view(module, name)).toList());
  }

  private static RackView.Parameter view(ChainModule module, String name) {
    Value value = module.get(name);
    double number = Values.isNumber(value) ? Values.real(value) : 0;
    double first = ChainModule.parameter(module.def, name).first();
    double[] bounds =
        switch (name) {
          case ChainModule.AMP -> new double[] {-70, 6};
          case "freq" -> new double[] {20, 20_000};
          case "q" -> new double[] {0.1, 20};
          case "time" -> new double[] {0, 2};
          case "pos" -> new double[] {-1, 1};
          default ->
              new double[] {
                Math.min(0, 4 * first),
                Math.abs(first) < 1 || name.equals("mix") ? 1 : 4 * Math.abs(first)
              };
        };
    return new RackView.Parameter(
        name,
        number,
        Math.min(bounds[0], number),
        Math.max(bounds[1], number),
        Values.isText(value) ? Values.text(value) : "",
        module.track.automation.isDriven(module.control(name)));
  }
}

package org.colla.concert;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import org.colla.files.SideEffects;
import org.colla.osc.Inlet;
import org.colla.osc.MachineClock;
import org.colla.osc.Outlet;
import org.colla.time.Seconds;

/**
 * How a concert is set up.
 *
 * @param address where reports and commands arrive
 * @param targets by the name of a destination; one for the plain receivers is needed
 * @param delta empty to have it tuned
 */
public record Settings(
    InetSocketAddress address,
    Map<String, InetSocketAddress> targets,
    Optional<Seconds> delta,
    Seconds gamma,
    SideEffects.Leave leave,
    NetworkSettings network) {
  /** Over UDP alone, and obeying anyone. */
  public Settings(
      InetSocketAddress address,
      Map<String, InetSocketAddress> targets,
      Optional<Seconds> delta,
      Seconds gamma,
      SideEffects.Leave leave) {
    this(address, targets, delta, gamma, leave, NetworkSettings.USUAL);
  }

  Inlet inlet(MachineClock clock, Console console) throws IOException {
    return new Inlet(address, network.admission(), clock, console);
  }

  Outlet outlet(Inlet inlet, MachineClock clock, Console console) throws IOException {
    return new Outlet(targets, network.framings(), inlet, clock, console);
  }
}

package org.colla.concert;

import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import org.colla.files.SideEffects;
import org.colla.osc.Admission;
import org.colla.osc.Framing;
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
    Admission admission,
    Map<String, Framing> framings,
    SilenceDetector.Rule silence) {}

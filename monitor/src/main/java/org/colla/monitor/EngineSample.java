package org.colla.monitor;

import java.util.Optional;
import org.colla.runtime.Snapshot;
import org.colla.sound.RackView;
import org.colla.time.Seconds;

/** The engine's state at one date. */
record EngineSample(
    Seconds date, Snapshot snapshot, Podium.Counts counts, Optional<RackView> rack) {}

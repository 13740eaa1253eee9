package org.colla.osc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Notices a TCP peer that has stopped acknowledging, as when its cable is out. Left to itself, the
 * system tries for a quarter of an hour, ever more seldom, and then delivers all that is stale.
 * Java can't ask about that, but Linux shows it in a table. Elsewhere this notices nothing.
 */
final class DeadPeerDetector {
  private static final List<Path> TABLES =
      List.of(Path.of("/proc/net/tcp6"), Path.of("/proc/net/tcp"));
  private static final long GAP = 900_000_000;

  private final Pattern row;
  private long acknowledged;
  private long lookedAt = System.nanoTime();
  private long progressAt = lookedAt;

  DeadPeerDetector(int localPort, int peerPort) {
    // An established connection, and the bytes in its queue.
    row = Pattern.compile(":%04X \\w+:%04X 01 (\\w{8}):".formatted(localPort, peerPort));
  }

  /** Whether, of so many bytes written, some have waited that long with none acknowledged. */
  boolean haveStopped(long written, Duration time) {
    long now = System.nanoTime();
    if (now - lookedAt >= GAP) {
      lookedAt = now;
      long arrived = written == acknowledged ? written : written - queued();
      if (arrived > acknowledged || arrived == written) {
        acknowledged = arrived;
        progressAt = now;
      }
    }
    return lookedAt - progressAt > time.toNanos();
  }

  private long queued() {
    for (Path table : TABLES) {
      try {
        Matcher found = row.matcher(Files.readString(table));
        if (found.find()) {
          return Long.parseLong(found.group(1), 16);
        }
      } catch (IOException ignored) {
        // This is not Linux, or it has no IPv6.
      }
    }
    return 0;
  }
}

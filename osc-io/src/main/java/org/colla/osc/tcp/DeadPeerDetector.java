package org.colla.osc.tcp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Notices a TCP peer that has stopped acknowledging, as when its cable is out. The system would
 * retry for a quarter of an hour, and then deliver stale messages. Java can't ask how much is
 * unacknowledged, but Linux shows it in a table. On other systems this class notices nothing.
 */
final class DeadPeerDetector {
  private static final List<Path> TABLES =
      List.of(Path.of("/proc/net/tcp6"), Path.of("/proc/net/tcp"));

  private final Pattern row;
  private long acknowledged;
  private long progressAt = System.nanoTime();

  DeadPeerDetector(int localPort, int peerPort) {
    // The row of an established connection. The group is the number of bytes in its send queue.
    row = Pattern.compile(":%04X \\w+:%04X 01 (\\w{8}):".formatted(localPort, peerPort));
  }

  /**
   * Whether bytes have waited for this long while the peer acknowledged none. It is asked once a
   * second, with the count of all the bytes written.
   */
  boolean hasStopped(long written, Duration time) {
    long now = System.nanoTime();
    long arrived = written == acknowledged ? written : written - queued();
    if (arrived > acknowledged || arrived == written) {
      acknowledged = arrived;
      progressAt = now;
    }
    return now - progressAt > time.toNanos();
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

package org.colla.concert.reload;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.colla.concert.threads.Observer;
import org.colla.concert.threads.WorkerThread;
import org.colla.kernel.Moment;
import org.colla.message.Output;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Program;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a reload when a file of the score has been saved. It polls each file by name, twenty
 * times a second. That works through links and renames, and also on macOS and on network disks,
 * where the JDK's WatchService takes seconds or sees nothing.
 */
public final class ScoreFileWatcher implements Observer {
  private static final long POLL_NANOS = 50_000_000;

  /** A save counts as finished once this many polls have found no change. */
  private static final int QUIET_POLLS = 2;

  private static final int QUIET_POLLS_IF_HALF_WRITTEN = 20;

  /** Programs write in multiples of this size, so a file of such a size may be unfinished. */
  private static final int BLOCK = 4096;

  private record Stamp(Instant modified, long size, @Nullable Object identity) {
    static final Stamp MISSING = new Stamp(Instant.MIN, 0, null);

    static Stamp of(Path file) {
      try {
        BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
        return new Stamp(seen.lastModifiedTime().toInstant(), seen.size(), seen.fileKey());
      } catch (IOException e) {
        return MISSING;
      }
    }
  }

  private final Supplier<Program> playing;
  private final Runnable reload;
  private final Instant started;
  private final WorkerThread worker = new WorkerThread("watcher", 64, this::poll);

  // Only the watcher's thread uses these.
  private Map<Path, Stamp> read = new HashMap<>();
  private Map<Path, Stamp> seen = Map.of();
  private int quietPolls;

  /**
   * {@code playing} is called on the real-time thread. Its files were read after {@code started}.
   */
  public ScoreFileWatcher(Supplier<Program> playing, Instant started, Runnable reload) {
    this.playing = playing;
    this.reload = reload;
    this.started = started;
    follow(playing.get().files(), started);
    worker.start();
  }

  /** Watches these files from now on, which were read after that time. Any thread may call this. */
  void follow(Collection<Path> files, Instant readAfter) {
    worker.post(
        () -> {
          Map<Path, Stamp> known = read;
          read = new HashMap<>();
          for (Path file : files) {
            Stamp now = Stamp.of(file);
            boolean savedSince =
                now.modified().isAfter(readAfter) && !now.modified().isAfter(Instant.now());
            read.put(file, known.getOrDefault(file, savedSince ? Stamp.MISSING : now));
          }
        });
  }

  @Override
  public void hear(Moment moment) {
    for (Output output : moment.outputs()) {
      if (output instanceof Output.Loaded) {
        boolean askedFor =
            moment.cause() != null && ControlCommand.LOAD.matches(moment.cause().message());
        follow(playing.get().files(), askedFor ? Instant.now() : started);
      }
    }
  }

  @Override
  public void close() {
    worker.close(Duration.ofMillis(200));
  }

  private boolean poll() {
    Map<Path, Stamp> now = new HashMap<>();
    read.keySet().forEach(file -> now.put(file, Stamp.of(file)));
    quietPolls = now.equals(seen) ? quietPolls + 1 : 0;
    seen = now;
    if (!now.equals(read)
        && quietPolls >= (looksHalfWritten(now) ? QUIET_POLLS_IF_HALF_WRITTEN : QUIET_POLLS)) {
      read = now;
      reload.run();
    }
    LockSupport.parkNanos(POLL_NANOS - WorkerThread.POLL_NANOS);
    return false;
  }

  /** Half a score may have no errors, and reloading it would stop every part that it lacks. */
  private boolean looksHalfWritten(Map<Path, Stamp> now) {
    return now.entrySet().stream()
        .anyMatch(
            file -> {
              Stamp before = read.getOrDefault(file.getKey(), Stamp.MISSING);
              long size = file.getValue().size();
              return !file.getValue().equals(before)
                  && (size % BLOCK == 0 || size <= before.size() / 2);
            });
  }
}

package org.colla.concert;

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
import org.colla.kernel.Moment;
import org.colla.message.Output;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Program;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a reload when a file of the score has been saved. It looks at each by name, twenty times
 * a second: that sees through links and renaming, and is as quick on macOS and on a network disk,
 * where the JDK's WatchService takes seconds or sees nothing.
 */
final class ScoreFileWatcher implements Observer {
  private static final long GLANCE_NANOS = 50_000_000;

  /** How many glances must find nothing new before a save is taken to be over. */
  private static final int CALM = 2;

  private static final int CALM_IF_DOUBTFUL = 20;

  /** Programs write in blocks of this size, or a multiple. */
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
  private final WorkerThread worker = new WorkerThread("watcher", 64, this::glance);

  // The watcher's thread owns these.
  private Map<Path, Stamp> read = new HashMap<>();
  private Map<Path, Stamp> seen = Map.of();
  private int calm;

  /**
   * {@code playing} is asked on the real-time thread. Its files were read after {@code started}.
   */
  ScoreFileWatcher(Supplier<Program> playing, Instant started, Runnable reload) {
    this.playing = playing;
    this.reload = reload;
    this.started = started;
    follow(playing.get().files(), started);
    worker.start();
  }

  /** From any thread: these are the files now, and they were read after that time. */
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

  private boolean glance() {
    Map<Path, Stamp> now = new HashMap<>();
    read.keySet().forEach(file -> now.put(file, Stamp.of(file)));
    calm = now.equals(seen) ? calm + 1 : 0;
    seen = now;
    if (!now.equals(read) && calm >= (looksHalfWritten(now) ? CALM_IF_DOUBTFUL : CALM)) {
      read = now;
      reload.run();
    }
    LockSupport.parkNanos(GLANCE_NANOS - WorkerThread.NAP_NANOS);
    return false;
  }

  /** Half a score may be a sound one, and would stop every part that it lacks. */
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

package org.colla.cli.run;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.colla.cli.io.Failure;
import org.colla.concert.recording.CrashBuffer;

/**
 * A recording's file, locked so that only one daemon writes it. The system releases the lock when
 * the process ends, but also when any handle on the file is closed. So no other handle is opened.
 */
final class RecordingFile implements AutoCloseable {
  /** The lock is tried several times, since a daemon that was just killed takes a moment to end. */
  private static final int TRIES = 50;

  private static final long BETWEEN_TRIES_NANOS = 20_000_000;

  private final Path path;
  private final FileChannel channel;

  private RecordingFile(Path path, FileChannel channel) throws IOException {
    this.path = path;
    this.channel = channel;
    for (int tries = 0; !lock(); tries++) {
      if (tries == TRIES) {
        channel.close();
        throw Failure.environment(
            path + " is being written by a colla that is still running; stop that one first");
      }
      LockSupport.parkNanos(BETWEEN_TRIES_NANOS);
    }
  }

  static RecordingFile create(Path path) throws IOException {
    return new RecordingFile(path, FileChannel.open(path, CREATE_NEW, WRITE));
  }

  static RecordingFile open(Path path) throws IOException {
    return new RecordingFile(path, FileChannel.open(path, READ, WRITE));
  }

  byte[] read() throws IOException {
    long size = channel.size();
    return Channels.newInputStream(channel).readNBytes((int) Math.min(size, Integer.MAX_VALUE));
  }

  /** Keeps the first {@code length} bytes, and appends to them. A flush syncs the disk. */
  OutputStream from(long length, CrashBuffer crashBuffer) throws IOException {
    if (channel.size() > 0) {
      channel.truncate(length).position(length);
    }
    boolean onDisk = Files.isRegularFile(path);
    return new FilterOutputStream(Channels.newOutputStream(channel)) {
      private long end = length;

      @Override
      public void write(byte[] bytes, int start, int count) throws IOException {
        try {
          out.write(bytes, start, count);
          end += count;
          crashBuffer.written(end);
        } catch (IOException e) {
          crashBuffer.markRecordingStopped();
          throw e;
        }
      }

      @Override
      public void flush() throws IOException {
        if (onDisk) {
          channel.force(false);
        }
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private boolean lock() {
    try {
      // The locked byte lies beyond any real end, since on Windows a lock keeps readers out.
      return channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException thisDiskHasNoLocks) {
      return true;
    }
  }
}

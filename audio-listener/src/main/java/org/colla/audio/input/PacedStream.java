package org.colla.audio.input;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/** Plays a finished file in real time: no block is handed on before it would have sounded. */
final class PacedStream implements AudioStream {
  private final AudioStream file;
  private long startNanos;
  private long delivered;

  PacedStream(AudioStream file) {
    this.file = file;
  }

  @Override
  public double sampleRate() {
    return file.sampleRate();
  }

  @Override
  public int read(float[] block) throws IOException {
    int count = file.read(block);
    if (delivered == 0) {
      startNanos = System.nanoTime();
    }
    delivered += Math.max(0, count);
    for (long late = nanosLate(); late < 0; late = nanosLate()) {
      LockSupport.parkNanos(-late);
    }
    return count;
  }

  @Override
  public long backlog() {
    return (long) (Math.max(0, nanosLate()) * sampleRate() / 1e9);
  }

  private long nanosLate() {
    return System.nanoTime() - startNanos - (long) (delivered * 1e9 / sampleRate());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}

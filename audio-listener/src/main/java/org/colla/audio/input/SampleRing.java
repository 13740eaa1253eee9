package org.colla.audio.input;

/** Passes samples from one thread to another. The writer never waits: a slow reader loses sound. */
final class SampleRing {
  private final float[] samples;
  private volatile long written;
  private long read;
  private boolean overrun;

  /** The reader may fall behind by half of the capacity. The rest is room for the writer. */
  SampleRing(int capacity) {
    samples = new float[capacity];
  }

  void write(float[] block, int count) {
    long start = written;
    for (int i = 0; i < count; i++) {
      samples[(int) ((start + i) % samples.length)] = PcmFormat.sane(block[i]);
    }
    written = start + count;
  }

  int read(float[] block) {
    if (backlog() > samples.length / 2) {
      read = written;
      overrun = true;
    }
    int count = (int) Math.min(block.length, backlog());
    for (int i = 0; i < count; i++) {
      block[i] = samples[(int) (read++ % samples.length)];
    }
    return count;
  }

  long backlog() {
    return written - read;
  }

  boolean takeOverrun() {
    boolean was = overrun;
    overrun = false;
    return was;
  }
}

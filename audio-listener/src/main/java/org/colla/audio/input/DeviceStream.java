package org.colla.audio.input;

import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.TargetDataLine;

/** One channel of an open Java Sound line, which has signed little-endian samples. */
final class DeviceStream implements AudioStream {
  private final TargetDataLine line;
  private final PcmFormat format;
  private final int channel;
  private final byte[] bytes;
  private boolean running;
  private boolean overrun;

  DeviceStream(TargetDataLine line, int channel) {
    this.line = line;
    this.channel = channel;
    AudioFormat given = line.getFormat();
    format =
        new PcmFormat(
            given.getSampleRate(),
            given.getChannels(),
            given.getSampleSizeInBits() / 8,
            PcmFormat.Coding.SIGNED,
            ByteOrder.LITTLE_ENDIAN);
    bytes = new byte[line.getBufferSize()];
  }

  @Override
  public double sampleRate() {
    return format.sampleRate();
  }

  /** Takes only what is there, since a line that waits sleeps for a large part of its buffer. */
  @Override
  public int read(float[] block) {
    if (!running) {
      line.start();
      running = true;
    }
    int waiting = Math.min(line.available(), bytes.length);
    overrun |= waiting == bytes.length;
    int wanted = Math.min(block.length, waiting / format.frameSize()) * format.frameSize();
    int frames = wanted <= 0 ? 0 : line.read(bytes, 0, wanted) / format.frameSize();
    format.decode(bytes, 0, frames, channel, block);
    return frames;
  }

  @Override
  public long backlog() {
    return Math.max(0, line.available() / format.frameSize());
  }

  @Override
  public boolean takeOverrun() {
    boolean was = overrun;
    overrun = false;
    return was;
  }

  @Override
  public void close() {
    line.close();
  }
}

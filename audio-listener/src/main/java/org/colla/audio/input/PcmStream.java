package org.colla.audio.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** The samples of a WAV or AIFF file. It hands on what has arrived, and waits for no full block. */
final class PcmStream implements AudioStream {
  static final long UNKNOWN_LENGTH = Long.MAX_VALUE;

  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream in;
  private final PcmFormat format;
  private final int channel;
  private final boolean stored;
  private final byte[] bytes;
  private long bytesLeft;
  private int filled;

  PcmStream(InputStream in, PcmFormat format, long length, int channel) throws IOException {
    format.check(channel);
    this.in = in;
    this.format = format;
    this.channel = channel;
    stored = length != UNKNOWN_LENGTH;
    bytesLeft = length;
    bytes = new byte[Math.max(BUFFER_BYTES, format.frameSize())];
  }

  @Override
  public double sampleRate() {
    return format.sampleRate();
  }

  @Override
  public boolean isStored() {
    return stored;
  }

  @Override
  public int read(float[] block) throws IOException {
    int frameSize = format.frameSize();
    int capacity = Math.min(block.length, bytes.length / frameSize) * frameSize;
    while (filled < frameSize) {
      int wanted = (int) Math.min(capacity - filled, bytesLeft);
      int count = wanted == 0 ? -1 : in.read(bytes, filled, wanted);
      if (count < 0) {
        if (stored && bytesLeft >= frameSize) {
          throw new EOFException("it is shorter than its header says");
        }
        return -1;
      }
      filled += count;
      bytesLeft -= count;
    }
    int frames = filled / frameSize;
    format.decode(bytes, frames, channel, block);
    filled -= frames * frameSize;
    System.arraycopy(bytes, frames * frameSize, bytes, 0, filled);
    return frames;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

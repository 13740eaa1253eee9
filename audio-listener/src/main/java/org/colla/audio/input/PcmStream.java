package org.colla.audio.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The samples of a WAV or AIFF file. It hands on what has arrived, and waits for no full block. */
final class PcmStream implements AudioStream {
  static final long UNKNOWN_LENGTH = Long.MAX_VALUE;

  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream in;
  private final PcmFormat format;
  private final int channel;
  private final boolean stored;
  private final ByteBuffer bytes;
  private long bytesLeft;

  PcmStream(InputStream in, PcmFormat format, long length, int channel) throws IOException {
    format.check(channel);
    this.in = in;
    this.format = format;
    this.channel = channel;
    stored = length != UNKNOWN_LENGTH;
    bytesLeft = length;
    bytes = ByteBuffer.allocate(Math.max(BUFFER_BYTES, format.frameSize())).limit(0);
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
    while (bytes.remaining() < frameSize) {
      if (!fill()) {
        if (stored && bytesLeft >= frameSize) {
          throw new EOFException("it is shorter than its header says");
        }
        return -1;
      }
    }
    int frames = Math.min(block.length, bytes.remaining() / frameSize);
    format.decode(bytes.array(), bytes.position(), frames, channel, block);
    bytes.position(bytes.position() + frames * frameSize);
    return frames;
  }

  /** A live pipe that was not read for a while delivers all that has piled up at once. */
  @Override
  public long backlog() {
    return bytes.remaining() / format.frameSize();
  }

  private boolean fill() throws IOException {
    bytes.compact();
    int wanted = (int) Math.min(bytes.remaining(), bytesLeft);
    int count = wanted == 0 ? -1 : in.read(bytes.array(), bytes.position(), wanted);
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    bytesLeft -= Math.max(0, count);
    return count >= 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

package org.colla.audio.input;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteOrder;
import org.jflac.FLACDecoder;
import org.jflac.FrameListener;
import org.jflac.frame.Frame;
import org.jflac.metadata.Metadata;
import org.jflac.metadata.StreamInfo;

/** The samples of a FLAC file, which jFLAC decodes. */
final class FlacStream implements AudioStream {
  /** "fLaC", the header of a block, and the block that describes the stream. */
  private static final int OPENING_BYTES = 42;

  private final InputStream in;
  private final FLACDecoder decoder;
  private final StreamInfo info;
  private final int channel;
  private boolean faulted;
  private int frameLength;
  private int position;

  FlacStream(InputStream in, int channel) throws IOException {
    this.in = in;
    this.channel = channel;
    decoder = new FLACDecoder(withoutTags(in));
    try {
      info = decoder.readStreamInfo();
    } catch (IOException | RuntimeException e) {
      throw new AudioFormatException("its header is damaged");
    }
    AudioFormatException.checkLayout(info.getSampleRate(), info.getChannels(), channel);
    if (info.getBitsPerSample() > 24) {
      throw new AudioFormatException(
          "it is FLAC of " + info.getBitsPerSample() + " bits; colla reads FLAC of up to 24 bits");
    }
    decoder.addFrameListener(new Faults());
  }

  /** Leaves out tags and pictures, since the decoder would trust the sizes written in them. */
  private static InputStream withoutTags(InputStream in) throws IOException {
    ChunkReader blocks = new ChunkReader(in, ByteOrder.BIG_ENDIAN);
    byte[] opening = blocks.take(OPENING_BYTES).array();
    for (boolean last = opening[4] < 0; !last; ) {
      int header = blocks.take(4).getInt();
      blocks.skip(header & 0xff_ffff);
      last = header < 0;
    }
    return new SequenceInputStream(new ByteArrayInputStream(opening), in);
  }

  @Override
  public double sampleRate() {
    return info.getSampleRate();
  }

  @Override
  public boolean isStored() {
    return info.getTotalSamples() > 0;
  }

  @Override
  public int read(float[] block) throws IOException {
    if (position == frameLength && !decodeFrame()) {
      return -1;
    }
    int count = Math.min(block.length, frameLength - position);
    int first = channel == ALL_CHANNELS ? 0 : channel - 1;
    int mixed = channel == ALL_CHANNELS ? info.getChannels() : 1;
    double fullScale = Math.scalb((double) mixed, info.getBitsPerSample() - 1);
    for (int i = 0; i < count; i++, position++) {
      double sum = 0;
      for (int each = first; each < first + mixed; each++) {
        sum += decoder.getChannelData()[each].getOutput()[position];
      }
      block[i] = (float) (sum / fullScale);
    }
    return count;
  }

  private boolean decodeFrame() throws IOException {
    if (isStored() && decoder.getSamplesDecoded() >= info.getTotalSamples()) {
      return false;
    }
    Frame frame;
    try {
      frame = decoder.readNextFrame();
    } catch (IOException | RuntimeException e) {
      throw damaged();
    }
    if (frame == null) {
      if (isStored()) {
        throw new EOFException("it is shorter than its header says");
      }
      return false;
    }
    if (faulted || decoder.getBadFrames() > 0 || frame.header.channels != info.getChannels()) {
      throw damaged();
    }
    frameLength = frame.header.blockSize;
    position = 0;
    return true;
  }

  private static AudioFormatException damaged() {
    return new AudioFormatException("its sound is damaged");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** The decoder tells only a listener of a wrong checksum. */
  private final class Faults implements FrameListener {
    @Override
    public void processMetadata(Metadata metadata) {}

    @Override
    public void processFrame(Frame frame) {}

    @Override
    public void processError(String cause) {
      faulted = true;
    }
  }
}

package org.colla.audio.input;

import java.nio.ByteOrder;

/**
 * How uncompressed samples lie in bytes.
 *
 * @param width the bytes of one sample
 */
record PcmFormat(double sampleRate, int channels, int width, Coding coding, ByteOrder order) {
  /** A float beyond this is damage, and its square would overflow in the listener. */
  private static final double LOUDEST = 1e10;

  enum Coding {
    SIGNED,
    UNSIGNED,
    FLOAT
  }

  int frameSize() {
    return channels * width;
  }

  void check(int channel) throws AudioFormatException {
    AudioFormatException.checkLayout(sampleRate, channels, channel);
    if (coding == Coding.FLOAT ? width != 4 && width != 8 : width < 1 || width > 4) {
      throw new AudioFormatException(
          "its samples have " + 8 * width + " bits; colla reads 8, 16, 24 or 32 bits, or floats");
    }
  }

  /** Decodes whole frames into one channel, or into the mean of all. */
  void decode(byte[] bytes, int from, int frames, int channel, float[] block) {
    int first = channel == AudioStream.ALL_CHANNELS ? 0 : channel - 1;
    int count = channel == AudioStream.ALL_CHANNELS ? channels : 1;
    for (int frame = 0; frame < frames; frame++) {
      double sum = 0;
      for (int each = first; each < first + count; each++) {
        sum += sample(bytes, from + frame * frameSize() + each * width);
      }
      block[frame] = (float) (sum / count);
    }
  }

  private double sample(byte[] bytes, int at) {
    boolean bigEndian = order.equals(ByteOrder.BIG_ENDIAN);
    long bits = 0;
    for (int i = 0; i < width; i++) {
      bits = (bits << 8) | (bytes[at + (bigEndian ? i : width - 1 - i)] & 0xff);
    }
    long leftAligned = bits << (Long.SIZE - 8 * width);
    return switch (coding) {
      case SIGNED -> leftAligned * 0x1p-63;
      case UNSIGNED -> (leftAligned ^ Long.MIN_VALUE) * 0x1p-63;
      case FLOAT ->
          sane(width == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits));
    };
  }

  /** Silences what is not a number, since one such sample would spoil all that follows it. */
  static float sane(double sample) {
    return Math.abs(sample) < LOUDEST ? (float) sample : 0;
  }
}

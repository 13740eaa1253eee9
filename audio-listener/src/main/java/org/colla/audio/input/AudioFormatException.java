package org.colla.audio.input;

import java.io.IOException;

/** Sound that is damaged, or in a form that colla does not read. */
public final class AudioFormatException extends IOException {
  private static final long serialVersionUID = 1;

  AudioFormatException(String cause) {
    super(cause);
  }

  static void checkLayout(double sampleRate, int channels, int wanted) throws AudioFormatException {
    if (!(sampleRate >= 8000 && sampleRate <= 192_000)) {
      throw new AudioFormatException(
          "its sample rate is " + Math.round(sampleRate) + " Hz; colla hears from 8 to 192 kHz");
    }
    if (channels < 1) {
      throw new AudioFormatException("its header is damaged: it declares no channel");
    }
    if (wanted > channels) {
      throw new AudioFormatException("it has no channel " + wanted + ", only " + channels);
    }
  }
}

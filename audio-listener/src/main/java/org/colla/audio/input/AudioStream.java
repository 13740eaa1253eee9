package org.colla.audio.input;

import java.io.Closeable;
import java.io.IOException;

/** Mono sound, read block by block. Full scale is 1. */
public interface AudioStream extends Closeable {
  /** In place of a channel's number, which counts from 1: the mean of all channels. */
  int ALL_CHANNELS = 0;

  double sampleRate();

  /**
   * Fills the start of a block. Returns how many samples that took, which is 0 if a device has none
   * yet, and -1 at the end.
   *
   * @throws java.io.EOFException if a file ends before the length that it declares
   */
  int read(float[] block) throws IOException;

  /** Whether this is a finished file, which can be read faster than it sounds. */
  default boolean isStored() {
    return false;
  }

  /** How many samples have sounded and are still to be read. */
  default long backlog() {
    return 0;
  }

  /** Whether samples were lost since the last call, because they were not read in time. */
  default boolean takeOverrun() {
    return false;
  }
}

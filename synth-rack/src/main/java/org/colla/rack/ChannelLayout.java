package org.colla.rack;

import org.colla.value.Fault;

/** The channels of a group. With speakers above 0, they are ambisonic and decoded to a ring. */
record ChannelLayout(int channels, int speakers) {
  static final int WIDEST = 128;

  ChannelLayout {
    if (channels < 1 || channels > WIDEST || speakers < 0 || speakers > WIDEST) {
      throw new Fault("a group has from 1 to " + WIDEST + " channels");
    }
    if (speakers > 0 && channels != 4) {
      throw new Fault("an ambisonic group is of order 1, and so has 4 channels");
    }
  }

  boolean isAmbisonic() {
    return speakers > 0;
  }
}

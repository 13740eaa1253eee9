package org.colla.osc;

import org.colla.osc.tcp.FrameCodec;

/** How a TCP stream marks where one OSC packet ends. */
public enum Framing {
  /** OSC 1.0: each packet follows its size, as an int32. */
  LENGTH,
  /** OSC 1.1: each packet stands between two END bytes, as in RFC 1055. */
  SLIP;

  FrameCodec codec() {
    return this == SLIP ? FrameCodec.SLIP : FrameCodec.LENGTH;
  }
}

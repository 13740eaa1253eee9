/** OSC over TCP, on Netty. Nothing loads these classes, or Netty's, until TCP is asked for. */
@Internal
@NullMarked
package org.colla.osc.tcp;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

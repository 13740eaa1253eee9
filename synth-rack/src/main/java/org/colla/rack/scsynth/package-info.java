/**
 * Sends commands to one scsynth, and tracks its nodes, buses and buffers. It knows nothing of the
 * rack's model.
 */
@Internal
@NullMarked
package org.colla.rack.scsynth;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

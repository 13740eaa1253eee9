/** OSC's bytes: writing and reading packets, and their time tags. It opens no socket. */
@Internal
@NullMarked
package org.colla.osc.wire;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

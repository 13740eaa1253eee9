/** Keeps the real-time thread free: worker threads, a timer, its priority, and limits on work. */
@Internal
@NullMarked
package org.colla.concert.threads;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

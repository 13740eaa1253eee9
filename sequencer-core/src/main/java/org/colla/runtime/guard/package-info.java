/** Keeps a run within its limits on work and memory, and each fault within its own part. */
@Internal
@NullMarked
package org.colla.runtime.guard;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

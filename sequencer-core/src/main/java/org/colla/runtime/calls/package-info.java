/** Calls of functions, processes, actors and predefined functions. */
@Internal
@NullMarked
package org.colla.runtime.calls;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

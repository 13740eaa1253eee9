/** Compiles a score's tree into what runs, and checks it. It needs no running piece. */
@Internal
@NullMarked
package org.colla.runtime.compile;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

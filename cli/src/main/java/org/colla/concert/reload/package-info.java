/** Reads new score text on another thread while the concert plays on. */
@Internal
@NullMarked
package org.colla.concert.reload;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

/** Writes the inputs and outputs of a concert to files, as they happen. */
@Internal
@NullMarked
package org.colla.concert.recording;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

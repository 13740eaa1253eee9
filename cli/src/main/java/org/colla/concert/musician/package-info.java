/** Does without a musician: the stand-in, and the detector of a silent listener. */
@Internal
@NullMarked
package org.colla.concert.musician;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

/** Resumes a crashed concert from its recording. */
@Internal
@NullMarked
package org.colla.concert.recovery;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

/** Timelines as they play: boxes, their relations and their interaction points. */
@Internal
@NullMarked
package org.colla.runtime.boxes;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

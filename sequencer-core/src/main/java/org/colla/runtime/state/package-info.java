/**
 * The state of a running piece: its variables, the musician's position and tempo, and the open
 * triggers.
 */
@Internal
@NullMarked
package org.colla.runtime.state;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

/**
 * The compiled forms of a score, the tree of parts that plays them, and the {@link
 * org.colla.runtime.machine.Run} that both work with.
 */
@Internal
@NullMarked
package org.colla.runtime.machine;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

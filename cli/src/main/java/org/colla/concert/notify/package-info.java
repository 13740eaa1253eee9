/** Tells the console and the subscribers what happens in a concert. */
@Internal
@NullMarked
package org.colla.concert.notify;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

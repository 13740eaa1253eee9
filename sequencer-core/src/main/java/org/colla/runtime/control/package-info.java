/** Carries out reports and commands, from outside and from the score. It puts each run together. */
@Internal
@NullMarked
package org.colla.runtime.control;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

/**
 * The connection to one scsynth: starting its process, logging in, polling it, and holding its
 * packets until it is ready.
 */
@Internal
@NullMarked
package org.colla.osc.scsynth;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

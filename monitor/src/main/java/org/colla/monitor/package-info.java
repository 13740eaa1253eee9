/**
 * The page that shows a performance. The real-time thread only hands over what it has done, through
 * {@code EngineSampler}; one thread of this package does the rest, and another checks edits.
 */
@NullMarked
package org.colla.monitor;

import org.jspecify.annotations.NullMarked;

/**
 * A performance in real time. One thread receives, sequences and sends. Everything else is an
 * observer, which works behind a bounded queue and so can't hold that thread up.
 */
@NullMarked
package org.colla.concert;

import org.jspecify.annotations.NullMarked;

/** Reads and writes the inputs and outputs of a performance as text, one message a line. */
@NullMarked
package org.colla.trace;

import org.jspecify.annotations.NullMarked;

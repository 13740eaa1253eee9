/** The repl, which talks to a running daemon from a keyboard. */
@NullMarked
package org.colla.repl;

import org.jspecify.annotations.NullMarked;

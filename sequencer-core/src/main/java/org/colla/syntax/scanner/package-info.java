/**
 * Reads the flat text word by word. There is no token list, since each rule cuts words in its own
 * way: {@code 2nd-delay} is one word in a message, and {@code 2-$x} is three in an expression.
 */
@Internal
@NullMarked
package org.colla.syntax.scanner;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

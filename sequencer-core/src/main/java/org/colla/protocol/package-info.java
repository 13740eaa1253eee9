/**
 * The addresses under {@code /colla/}: the commands that colla accepts, and the notifications that
 * it sends back. No other package spells out such an address.
 */
@Internal
@NullMarked
package org.colla.protocol;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

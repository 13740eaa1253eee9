/** The inputs and outputs of a performance, with their dates. */
@NullMarked
package org.colla.message;

import org.jspecify.annotations.NullMarked;

/** Changes the text of a running piece, by a reload or by playing text. */
@Internal
@NullMarked
package org.colla.runtime.reload;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

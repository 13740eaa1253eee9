/** The outputs of a run: messages, MIDI and files, and the state that outlasts one run. */
@Internal
@NullMarked
package org.colla.runtime.output;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

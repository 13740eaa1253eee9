/** What a run gives out: messages, MIDI and files, and the state that outlasts one run. */
@Internal
@NullMarked
package org.colla.runtime.output;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

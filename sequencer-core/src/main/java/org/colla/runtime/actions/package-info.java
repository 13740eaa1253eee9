/**
 * Each kind of action as it plays: messages, groups, loops, whenevers, curves, MIDI and the rack's
 * parts.
 */
@Internal
@NullMarked
package org.colla.runtime.actions;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

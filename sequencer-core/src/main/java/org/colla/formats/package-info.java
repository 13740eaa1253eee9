/**
 * Reads XML and standard MIDI files, for both the importer and the predefined functions. Each
 * reader has a strict mode, in which the importer names what is wrong with a damaged file, and a
 * lenient one, in which a running score takes what it can get.
 */
@Internal
@NullMarked
package org.colla.formats;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

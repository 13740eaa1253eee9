/**
 * Brings sound to the listener: from a file, a stream, a sound device or a JACK port. {@code
 * AudioFiles} reads the formats, {@code AudioSource} names an input, and {@code LiveListener}
 * follows one in real time.
 */
@Internal
@NullMarked
package org.colla.audio.input;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

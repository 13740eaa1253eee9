/**
 * Imports MusicXML and MIDI files as scores, and MIDI files as performances. Each format becomes an
 * {@code ImportedPiece}, with repeats unfolded and ties joined, which {@code ScoreWriter} writes as
 * score text.
 */
@NullMarked
package org.colla.listener.importing;

import org.jspecify.annotations.NullMarked;

/**
 * The interfaces between the run time and the rack of synthesis servers. The run time looks for a
 * {@link org.colla.sound.Workshop} only when a score makes a server, a group or a track.
 */
@NullMarked
package org.colla.sound;

import org.jspecify.annotations.NullMarked;

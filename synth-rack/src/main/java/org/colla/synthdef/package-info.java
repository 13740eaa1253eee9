/** Reads SynthDef files, and adds the fades that let a module start and end without a click. */
@NullMarked
package org.colla.synthdef;

import org.jspecify.annotations.NullMarked;

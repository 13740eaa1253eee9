/**
 * The engine: a pure state machine in logical time. {@link org.colla.runtime.Program} compiles a
 * score once, and {@link org.colla.runtime.Engine} performs it. The packages below this one are
 * internal.
 */
@NullMarked
package org.colla.runtime;

import org.jspecify.annotations.NullMarked;

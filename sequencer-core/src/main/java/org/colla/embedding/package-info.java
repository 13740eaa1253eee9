/** A simple way to make an engine, for a program that uses only the core module. */
@NullMarked
package org.colla.embedding;

import org.jspecify.annotations.NullMarked;

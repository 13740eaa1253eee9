/**
 * Reads a score's text into its tree. The sub-package {@code source} expands files and macros,
 * {@code scanner} cuts the result into words, and {@code grammar} parses them.
 */
@NullMarked
package org.colla.syntax;

import org.jspecify.annotations.NullMarked;

/** Decodes users' files, and describes places in them and findings about those places. */
@NullMarked
package org.colla.text;

import org.jspecify.annotations.NullMarked;

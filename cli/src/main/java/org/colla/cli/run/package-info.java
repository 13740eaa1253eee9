/** The command {@code run}: its groups of flags, and the assembly of a concert from them. */
@Internal
@NullMarked
package org.colla.cli.run;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

/** Sets up a performance in virtual time. The command {@code run} shares some of its flags. */
@Internal
@NullMarked
package org.colla.cli.offline;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

/** What all commands share: the terminal, failures, and the reading of files and flags. */
@Internal
@NullMarked
package org.colla.cli.io;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

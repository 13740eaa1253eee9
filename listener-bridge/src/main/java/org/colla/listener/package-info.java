/** colla's built-in listener, the rehearsals that it learns from, and the stand-in musician. */
@NullMarked
package org.colla.listener;

import org.jspecify.annotations.NullMarked;

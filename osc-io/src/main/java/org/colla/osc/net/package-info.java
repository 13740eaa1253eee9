/**
 * What colla asks of the system's network: UDP sockets, host names, the check of who may send, and
 * background threads.
 */
@Internal
@NullMarked
package org.colla.osc.net;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;

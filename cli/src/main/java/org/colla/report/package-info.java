/** The rehearsal report: a recording is replayed into a {@code Take}, which is then drawn. */
@NullMarked
package org.colla.report;

import org.jspecify.annotations.NullMarked;

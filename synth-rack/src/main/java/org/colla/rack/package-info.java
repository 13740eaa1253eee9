/**
 * The rack. A score's calls ({@code RackMethods}) change a model of servers, groups, tracks and
 * modules. At the end of each instant, a {@code Placement} sends a group's server what has changed.
 * So a goto, an unmute, a move and a lost server are all handled by placing the group again.
 */
@NullMarked
package org.colla.rack;

import org.jspecify.annotations.NullMarked;

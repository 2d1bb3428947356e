/**
 * Fits one model of the path to the flows that cross it. Start at {@link
 * org.venotrace.path.PathFinder}, which gives a {@link org.venotrace.path.PathFit} for each stretch
 * of a flow.
 */
@NullMarked
package org.venotrace.path;

import org.jspecify.annotations.NullMarked;

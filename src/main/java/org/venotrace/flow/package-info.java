/**
 * Rebuilds flows from segments, with their round trips and losses. Start at {@link
 * org.venotrace.flow.FlowTracker}, which gives each {@link org.venotrace.flow.Flow} with its {@link
 * org.venotrace.flow.Trace}. This package holds what was seen; its sub-packages work it out.
 */
@NullMarked
package org.venotrace.flow;

import org.jspecify.annotations.NullMarked;

/**
 * Why each transmission was made, and what became of it. Start at {@link
 * org.venotrace.flow.transmission.FlowBuilder}.
 */
@NullMarked
package org.venotrace.flow.transmission;

import org.jspecify.annotations.NullMarked;

/**
 * Times the way from the capture point to the sender and back. Start at {@link
 * org.venotrace.flow.timing.UpstreamTimer}.
 */
@NullMarked
package org.venotrace.flow.timing;

import org.jspecify.annotations.NullMarked;

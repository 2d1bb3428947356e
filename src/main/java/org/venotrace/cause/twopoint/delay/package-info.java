/**
 * The delay in each direction between two capture points. Start with {@link
 * org.venotrace.cause.twopoint.delay.DelaySamples}.
 */
@NullMarked
package org.venotrace.cause.twopoint.delay;

import org.jspecify.annotations.NullMarked;

/**
 * Matches transmissions with a second capture of them. Start at {@link
 * org.venotrace.cause.twopoint.SecondPoint}.
 */
@NullMarked
package org.venotrace.cause.twopoint;

import org.jspecify.annotations.NullMarked;

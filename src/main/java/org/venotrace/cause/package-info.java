/**
 * Gives each lost packet a verdict, from the fitted path and from direct witnesses. Start at {@link
 * org.venotrace.cause.CauseFinder}.
 */
@NullMarked
package org.venotrace.cause;

import org.jspecify.annotations.NullMarked;

/**
 * The published rules that tell random from congestive loss: Veno's, and those that Cen, Cosman and
 * Voelker compare.
 */
@NullMarked
package org.venotrace.cause.published;

import org.jspecify.annotations.NullMarked;

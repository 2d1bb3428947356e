/**
 * When packets entered and left a part of the path, and the link that their spacing shows. Start at
 * {@link org.venotrace.path.timing.Leg}.
 */
@NullMarked
package org.venotrace.path.timing;

import org.jspecify.annotations.NullMarked;

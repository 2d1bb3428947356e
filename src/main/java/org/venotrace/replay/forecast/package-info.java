/**
 * From runs to predictions and trust. Start at {@link org.venotrace.replay.forecast.SenderMatch},
 * which holds replays against the capture.
 */
@NullMarked
package org.venotrace.replay.forecast;

import org.jspecify.annotations.NullMarked;

/**
 * Gives each moment of a flow a reason, after Web100's triage and T-RAT (Zhang et al. 2002). Start
 * at {@link org.venotrace.diagnosis.time.Accountant}.
 */
@NullMarked
package org.venotrace.diagnosis.time;

import org.jspecify.annotations.NullMarked;

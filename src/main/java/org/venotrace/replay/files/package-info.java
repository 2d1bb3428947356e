/**
 * The files of the replay command: {@link org.venotrace.replay.files.Corrections} reads causes, and
 * {@link org.venotrace.replay.files.RunCapture} writes a run.
 */
@NullMarked
package org.venotrace.replay.files;

import org.jspecify.annotations.NullMarked;

/**
 * Tells files taken at different places from the parts of one capture. Start with {@link
 * org.venotrace.analysis.view.ViewFinder}.
 */
@NullMarked
package org.venotrace.analysis.view;

import org.jspecify.annotations.NullMarked;

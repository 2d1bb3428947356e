/**
 * What changed between two transfers. Start with {@link org.venotrace.report.compare.ChangeText}.
 */
@NullMarked
package org.venotrace.report.compare;

import org.jspecify.annotations.NullMarked;

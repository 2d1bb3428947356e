/** The findings in words. Start with {@link org.venotrace.report.text.Answer}. */
@NullMarked
package org.venotrace.report.text;

import org.jspecify.annotations.NullMarked;

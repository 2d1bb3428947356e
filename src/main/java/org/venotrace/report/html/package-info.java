/** Pages that stand alone. Start with {@link org.venotrace.report.html.HtmlReport}. */
@NullMarked
package org.venotrace.report.html;

import org.jspecify.annotations.NullMarked;

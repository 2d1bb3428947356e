/**
 * Wrapped text, tables and progress bars. Start with {@link
 * org.venotrace.report.terminal.Terminal}.
 */
@NullMarked
package org.venotrace.report.terminal;

import org.jspecify.annotations.NullMarked;

/**
 * CSV and JSON, which share their columns. Start with {@link org.venotrace.report.table.Columns}.
 */
@NullMarked
package org.venotrace.report.table;

import org.jspecify.annotations.NullMarked;

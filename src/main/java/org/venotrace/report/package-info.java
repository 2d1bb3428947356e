/**
 * Writes results as terminal text, CSV, JSON and HTML, and runs nothing. Start with {@link
 * org.venotrace.report.AnalysisFiles}.
 */
@NullMarked
package org.venotrace.report;

import org.jspecify.annotations.NullMarked;

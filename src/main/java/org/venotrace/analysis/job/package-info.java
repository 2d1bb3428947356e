/**
 * What users ask for, each as its stages in order. Start with {@link
 * org.venotrace.analysis.job.AnalyzeJob}.
 */
@NullMarked
package org.venotrace.analysis.job;

import org.jspecify.annotations.NullMarked;

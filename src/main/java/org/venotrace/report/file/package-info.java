/**
 * Files that appear whole or not at all. Start with {@link org.venotrace.report.file.OutputFiles}.
 */
@NullMarked
package org.venotrace.report.file;

import org.jspecify.annotations.NullMarked;

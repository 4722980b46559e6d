/** Self-contained HTML reports and their charts. */
@NullMarked
package org.statmux.report;

import org.jspecify.annotations.NullMarked;

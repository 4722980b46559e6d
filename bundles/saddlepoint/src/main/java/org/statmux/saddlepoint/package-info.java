/** The method {@code cumulant/saddlepoint}: loss and delay for any mix, at a cost that does not depend on the counts. */
@NullMarked
package org.statmux.saddlepoint;

import org.jspecify.annotations.NullMarked;

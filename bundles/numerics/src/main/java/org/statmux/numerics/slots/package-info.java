/** Periods as whole slots, and batches as whole cells, with their means kept. Start from {@link org.statmux.numerics.slots.SlottedPeriod#of} or {@link org.statmux.numerics.slots.WholeDistribution#ofBatch}. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.numerics.slots;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

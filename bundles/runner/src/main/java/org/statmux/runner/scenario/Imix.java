package org.statmux.runner.scenario;

import java.util.Arrays;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.WorkUnit;

/** The simple Internet mix of packet sizes: 40, 576 and 1500 bytes, as 7 : 4 : 1. */
public final class Imix {
    /** The sizes in bytes. */
    public static final Table SIZES =
            Table.of(new double[] {40, 576, 1500}, new double[] {7 / 12.0, 4 / 12.0, 1 / 12.0});

    private Imix() {}

    /** Returns the sizes in a unit of work that has a size in bytes. */
    public static Table in(WorkUnit unit) {
        return unit.isCell()
                ? Table.of(Arrays.stream(SIZES.values()).map(unit::fromBytes).toArray(), SIZES.probabilities())
                : SIZES;
    }
}

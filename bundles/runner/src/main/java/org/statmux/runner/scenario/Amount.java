package org.statmux.runner.scenario;

import java.util.Optional;
import org.statmux.runner.units.BufferUnit;

/**
 * A buffer or a level: work, or a time that stands for capacity × time.
 *
 * @param value the work or the seconds
 * @param isTime whether it is a time
 * @param unit the unit that it was given in, if it is a buffer and has one
 */
public record Amount(double value, boolean isTime, Optional<BufferUnit> unit) {
    public Amount(double value, boolean isTime) {
        this(value, isTime, Optional.empty());
    }

    public static Amount ofWork(double work) {
        return new Amount(work, false);
    }

    /** Returns so much work, to be shown in the unit of this. */
    public Amount resized(double work) {
        return new Amount(work, false, unit);
    }

    public double work(double capacity) {
        return isTime ? value * capacity : value;
    }
}

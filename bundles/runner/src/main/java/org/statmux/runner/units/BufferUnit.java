package org.statmux.runner.units;

import java.math.MathContext;
import org.statmux.runner.words.Numbers;

/**
 * The unit in which a buffer was given, so that it can come back in it.
 *
 * @param symbol the unit as it was typed
 * @param size one of it: seconds if it is a time, and else work
 * @param isTime whether it is a time
 */
public record BufferUnit(String symbol, double size, boolean isTime) {
    /** Returns the unit as the work that it stands for at a capacity. */
    public BufferUnit at(double capacity) {
        return isTime ? new BufferUnit(symbol, size * capacity, false) : this;
    }

    /** Returns a time or an amount of work, whichever the unit is. */
    public String format(double value, MathContext rounding) {
        return Numbers.format(value / size, rounding) + " " + symbol;
    }
}

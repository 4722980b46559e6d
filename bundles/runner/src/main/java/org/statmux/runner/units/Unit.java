package org.statmux.runner.units;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A unit: an amount, a time, or an amount per time.
 *
 * @param amount what is counted
 * @param timePower 1 for a time, -1 for a rate, else 0
 * @param factor the unit's size in bytes or cells, and seconds
 */
public record Unit(Amount amount, int timePower, BigDecimal factor) {
    /** What a unit counts. */
    public enum Amount {
        NONE,
        CELLS,
        BYTES
    }

    public static final Unit NONE = new Unit(Amount.NONE, 0, BigDecimal.ONE);

    public boolean isTime() {
        return timePower == 1;
    }

    /** Returns whether amounts in the two units can be compared. */
    public boolean measuresSame(Unit other) {
        return amount == other.amount && timePower == other.timePower;
    }

    public Unit per(BigDecimal seconds) {
        return new Unit(amount, -1, factor.divide(seconds, MathContext.DECIMAL128));
    }
}

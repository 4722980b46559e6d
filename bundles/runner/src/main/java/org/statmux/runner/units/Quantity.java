package org.statmux.runner.units;

import java.math.BigDecimal;
import java.util.List;

/**
 * A number with its unit, as stated. It stays decimal until it is in the base units, so that 352 ms is exactly 0.352 s.
 *
 * @param number the digits
 * @param symbol the unit's text, which may be empty
 * @param unit the unit
 */
public record Quantity(BigDecimal number, String symbol, Unit unit) {
    /** Returns whether some of these have a unit and others, 0 apart, have none. */
    public static boolean someLackUnits(List<Quantity> quantities) {
        return quantities.stream()
                        .filter(quantity -> quantity.value() != 0)
                        .map(quantity -> quantity.symbol().isEmpty())
                        .distinct()
                        .count()
                > 1;
    }

    /** Returns the value in bytes or cells, and seconds. */
    public double value() {
        return number.multiply(unit.factor()).doubleValue();
    }

    @Override
    public String toString() {
        BigDecimal digits = number.stripTrailingZeros();
        return (Math.abs(digits.scale()) < 15 ? digits.toPlainString() : digits.toString())
                + (symbol.isEmpty() ? "" : " " + symbol);
    }
}

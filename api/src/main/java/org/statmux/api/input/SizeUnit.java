package org.statmux.api.input;

import java.util.OptionalDouble;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Digits;

/**
 * What a size of 1 stands for in a file.
 *
 * @param name the unit as a note shows it, such as {@code kB} or {@code 1500 B}
 * @param amount so many bytes, or else units of the scenario's work
 * @param isBytes which of the two
 * @param bytesByHeading where no unit was given, the bytes that a heading says a size of 1 is
 */
public record SizeUnit(String name, double amount, boolean isBytes, OptionalDouble bytesByHeading) {
    public SizeUnit {
        Checks.positive("the unit of sizes", amount);
    }

    /** Returns a unit of so many bytes: 0.125 for bits. */
    public static SizeUnit bytes(double amount) {
        return new SizeUnit(Digits.of(amount) + " B", amount, true, OptionalDouble.empty());
    }

    /** Returns the unit of plain numbers, which count as the scenario's unit of work whatever their heading says. */
    public static SizeUnit plain(OptionalDouble bytesByHeading) {
        return new SizeUnit("1", 1, false, bytesByHeading);
    }

    /** Returns whether the sizes have no given unit, but a heading that says bytes. */
    public boolean isHeadedAsBytes() {
        return bytesByHeading.equals(OptionalDouble.of(1));
    }
}

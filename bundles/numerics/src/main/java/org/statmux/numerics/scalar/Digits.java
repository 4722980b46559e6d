package org.statmux.numerics.scalar;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as they read in a note or a refusal. */
public final class Digits {
    private Digits() {}

    /** Returns a count, which may be infinite: 1,002,001, then from a million million on 3.5e14. */
    public static String count(double number) {
        if (number < 1e12) {
            return String.format(Locale.ROOT, "%,.0f", number);
        }
        return Double.isFinite(number) ? of(new BigDecimal(number, new MathContext(2)).doubleValue()) : "over 1e308";
    }

    /** Returns at most six significant digits, without trailing zeros: 0.25, 1750, 3.1e-9, 2e12. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        if (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return value == 0
                ? "0"
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}

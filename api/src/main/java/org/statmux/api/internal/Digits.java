package org.statmux.api.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they read in the API's own messages; it depends on no bundle that could format them. */
public final class Digits {
    private Digits() {}

    /** Returns at most six significant digits, without trailing zeros. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
        return Math.abs(value) < 1e12 && Math.abs(value) >= 1e-4
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}

package org.statmux.runner.words;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read. */
public final class Numbers {
    private Numbers() {}

    /** Returns four significant digits. */
    public static String format(double value) {
        return format(value, new MathContext(4));
    }

    /** Returns the number rounded so, without trailing zeros, and with an exponent if it is very small or large. */
    public static String format(double value, MathContext rounding) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : "infinite";
        }
        BigDecimal rounded = round(value, rounding);
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -3 && exponent < 10) {
            return rounded.toPlainString();
        }
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns the digits that {@link #format} shows of a finite number: those asked for, and all of a whole part. */
    public static BigDecimal round(double value, MathContext rounding) {
        // Rounded first to 13 digits, so that rounding up does not magnify the last bits of a double.
        BigDecimal clean = BigDecimal.valueOf(value).round(new MathContext(13));
        int wholeDigits = clean.precision() - clean.scale();
        int digits = wholeDigits <= 10 ? Math.max(wholeDigits, rounding.getPrecision()) : rounding.getPrecision();
        return clean.round(new MathContext(digits, rounding.getRoundingMode())).stripTrailingZeros();
    }

    /** Returns every digit, and a whole number without a fraction. */
    public static String full(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}

package org.statmux.benchmarks.measure;

import java.math.BigDecimal;
import java.math.MathContext;

/** Measurements in words, to three digits. */
public final class Figures {
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private Figures() {}

    public static String time(double seconds) {
        if (seconds < 1e-6) {
            return digits(seconds * 1e9) + " ns";
        } else if (seconds < 1e-3) {
            return digits(seconds * 1e6) + " us";
        }
        return seconds < 1 ? digits(seconds * 1e3) + " ms" : digits(seconds) + " s";
    }

    public static String memory(double bytes) {
        return bytes < 1e6 ? digits(bytes / 1e3) + " kB" : digits(bytes / 1e6) + " MB";
    }

    public static String factor(double ratio) {
        return digits(ratio) + "x";
    }

    private static String digits(double value) {
        return BigDecimal.valueOf(value)
                .round(THREE_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
    }
}

package org.statmux.mrp;

import org.statmux.numerics.scalar.Digits;

/**
 * What a step would take.
 *
 * @param seconds the rough time on two cores
 * @param bytes the rough memory
 */
public record Cost(double seconds, double bytes) {
    private static final double MOST_SECONDS = 300;
    private static final double MOST_BYTES = 1.5e9;

    /** Returns the cost of this step and another, whose tables are held at the same time. */
    public Cost plus(Cost other) {
        return new Cost(seconds + other.seconds, bytes + other.bytes);
    }

    public boolean isAffordable() {
        return seconds <= MOST_SECONDS && bytes <= mostBytes();
    }

    /** Returns what is too much, as words that follow "would". */
    public String excess() {
        return bytes > mostBytes()
                ? "need about " + Digits.of(Math.ceil(bytes / 1e8) / 10) + " GB"
                : "take about " + Digits.of(Math.ceil(seconds / 60)) + " minutes";
    }

    private static double mostBytes() {
        return Math.min(MOST_BYTES, 0.75 * Runtime.getRuntime().maxMemory());
    }
}

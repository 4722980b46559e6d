package org.statmux.simulation.observer;

/** The fractional parts of the multiples of the golden ratio, which fill 0 to 1 evenly and use no random numbers. */
public final class GoldenSequence {
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private double fraction;

    public double next() {
        fraction += GOLDEN_RATIO;
        fraction -= Math.floor(fraction);
        return fraction;
    }
}

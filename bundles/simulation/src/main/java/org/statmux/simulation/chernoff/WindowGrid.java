package org.statmux.simulation.chernoff;

/**
 * Lengths of windows, spaced like floating-point numbers: each step is the unit times a power of two, so one chain of
 * squarings of a matrix reaches them all.
 *
 * @param unit the shortest window
 * @param perOctave the lengths in each doubling
 * @param octaves the doublings from {@code perOctave} units to the longest window
 */
public record WindowGrid(double unit, int perOctave, int octaves) {
    /** Each squaring doubles the rounding error of a cumulant. */
    public static final int MAX_OCTAVES = 36;

    /** Returns a grid that ends exactly at the longest window, with a unit of at most the shortest if it can. */
    public static WindowGrid endingAt(double shortest, double longest, int perOctave) {
        int octaves = Math.min(MAX_OCTAVES, octavesFor(longest / shortest, perOctave));
        return new WindowGrid(Math.scalb(longest / perOctave, -octaves), perOctave, octaves);
    }

    /** Returns a grid of whole slots. */
    public static WindowGrid ofSlots(double longest, int perOctave) {
        return new WindowGrid(1, perOctave, Math.min(MAX_OCTAVES, octavesFor(longest, perOctave)));
    }

    private static int octavesFor(double units, int perOctave) {
        return Math.max(1, Math.getExponent(units / perOctave) + 1);
    }

    /** Returns the index of the longest window; that of index 0 is empty. */
    public int last() {
        return perOctave * (octaves + 1);
    }

    /** Returns the power of two of the step up to this window. */
    public int power(int window) {
        return Math.max(0, (window - 1) / perOctave - 1);
    }

    public double length(int window) {
        int power = power(window);
        return Math.scalb(unit * (window - power * perOctave), power);
    }
}

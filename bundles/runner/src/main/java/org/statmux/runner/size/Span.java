package org.statmux.runner.size;

/**
 * Where a search may look.
 *
 * @param start the first guess
 * @param least the lowest value
 * @param most the highest value
 * @param whole whether only whole numbers count
 * @param moreIsSafer whether higher values meet the targets more easily
 */
record Span(double start, double least, double most, boolean whole, boolean moreIsSafer) {
    /** Returns a value moved by a factor, up or down, and by one at least if it is whole. It stays in the span. */
    double moved(double from, double factor, boolean up) {
        double to = up ? from * factor : from / factor;
        if (whole) {
            to = up ? Math.max(Math.rint(to), from + 1) : Math.min(Math.rint(to), from - 1);
        }
        return to < start * 1e-9 ? least : Math.max(least, Math.min(most, to));
    }

    double safestEnd() {
        return moreIsSafer ? most : least;
    }

    /** Returns the span for a target that the safer values miss. */
    Span reversed() {
        return new Span(start, least, most, whole, !moreIsSafer);
    }

    Span inWholeNumbers() {
        return new Span(Math.ceil(start), least, Math.ceil(most), true, moreIsSafer);
    }

    /** Returns the span of how many times a step goes into its values. */
    Span inSteps(double step) {
        return new Span(Math.ceil(start / step), 1, Math.ceil(most / step), true, moreIsSafer);
    }

    /** Returns a value on a logarithmic scale that rises towards the safe side, and on which 0 has a place. */
    double safety(double value) {
        return (moreIsSafer ? 1 : -1) * Math.log(value + offset());
    }

    /** Returns the value with this {@link #safety}, as far as the span has one. */
    double atSafety(double safety) {
        return Math.max(least, Math.min(most, Math.exp(moreIsSafer ? safety : -safety) - offset()));
    }

    private double offset() {
        return least > 0 ? 0 : whole ? 0.5 : start / 1000;
    }
}

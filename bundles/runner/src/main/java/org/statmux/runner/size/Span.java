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
}

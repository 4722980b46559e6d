package org.statmux.numerics.laplace;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.statmux.numerics.laplace.Transform.Sample;
import org.statmux.numerics.scalar.Roots;

/**
 * The time at which the tail of a distribution falls to a level, from the Laplace transform of that tail.
 * One contour serves all times within a factor of two, so the search needs few values of the transform.
 *
 * @param time the time; 0 if the function starts at or below the level
 * @param isSettled whether the time has about six digits, which it may lack near a kink
 */
public record Quantile(double time, boolean isSettled) {
    /** A transform whose values along one line are cheaper together. */
    public interface Line {
        /** Returns the transform at abscissa + i·k·spacing, for each k below a count. */
        List<Sample> at(double abscissa, double spacing, int count);

        /** Returns the tail's steps. A quantile near one that is left out does not settle. */
        default List<Transform.Jump> jumps() {
            return List.of();
        }
    }

    /** A contour serves the times from its centre over this to its centre times this. */
    private static final double REACH = Math.sqrt(ContourPlanner.SPAN);

    /** c·T. The function is lower at its alias, so the relative error from aliasing is below exp(-2·c·T). */
    private static final double DAMPING = 9;

    /** A level near 1 needs more damping, since its distance from 1 counts; beyond this, rounding would gain more. */
    private static final double MOST_DAMPING = 15;

    /** T over the latest time served. */
    private static final double STRETCH = 1.25;

    private static final double SETTLED = 1e-6;
    private static final double EARLIEST = 1e-100;
    private static final int FIRST_TERMS = 64;

    /**
     * Finds the time.
     *
     * @param level above 0 and at most 1; the tail's absolute error is about 1e-13
     * @param guess a time above 0; a good one saves contours
     * @param mostTerms the most values of the transform on one contour
     */
    public static Quantile of(Line transform, double level, double guess, int mostTerms) {
        double after = 0;
        double before = Double.POSITIVE_INFINITY;
        double centre = guess;
        for (double step = REACH; before > EARLIEST && after < 1 / EARLIEST; step *= step) {
            Quantile found = search(centre / REACH, centre * REACH, transform, level, mostTerms);
            boolean isLater = found.time == centre * REACH;
            if (before <= ContourPlanner.SPAN * after || !(isLater || found.time == centre / REACH)) {
                return found;
            }
            after = isLater ? found.time : after;
            before = isLater ? before : found.time;
            if (after == 0) {
                centre = Math.max(EARLIEST, before / step);
            } else {
                centre = Double.isInfinite(before) ? Math.min(1 / EARLIEST, after * step) : Math.sqrt(after * before);
            }
        }
        return new Quantile(after, after == 0);
    }

    /** Returns the quantile, or the end of the range that is nearer to it. */
    private static Quantile search(double from, double to, Line transform, double level, int mostTerms) {
        double damping = Math.min(MOST_DAMPING, DAMPING - Math.log1p(-level) / 2);
        Contour contour = new Contour(damping / (STRETCH * to), STRETCH * to);
        for (int terms = FIRST_TERMS; ; terms *= 2) {
            List<Sample> samples =
                    transform.at(contour.abscissa(), contour.point(1).im(), terms);
            FourierSeries series = new FourierSeries(contour, samples.get(0), 0, from, transform.jumps());
            samples.forEach(series::add);
            DoubleFunction<FourierSeries.Sum> sum = time -> series.at(time, new Taper(contour, time, time));
            DoubleUnaryOperator surplus = time -> sum.apply(time).value() - level;
            double time = surplus.applyAsDouble(to) > 0
                    ? to
                    : surplus.applyAsDouble(from) <= 0 ? from : Roots.between(surplus, from, to);
            FourierSeries.Sum early = sum.apply(time * (1 - SETTLED));
            FourierSeries.Sum late = sum.apply(time * (1 + SETTLED));
            boolean isSettled = (time == from || early.value() - early.truncation() >= level)
                    && (time == to || late.value() + late.truncation() <= level);
            if (isSettled || 2 * terms > mostTerms) {
                return new Quantile(time, isSettled);
            }
        }
    }
}

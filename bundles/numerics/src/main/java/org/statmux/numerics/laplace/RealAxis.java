package org.statmux.numerics.laplace;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Transform.Sample;

/**
 * The transforms at the real points 2^(j/4), each computed when first needed. They tell how large a function can be, and how
 * much rounding a contour through such a point will suffer.
 */
final class RealAxis {
    /** The steps of j in one doubling. */
    static final int OCTAVE = 4;

    /** A rising f is at most c·F(c)·exp(c·t) for every c; this allows for one that falls again. */
    private static final double LOG_ALLOWANCE = Math.log(30);

    /** The logarithm of a number too small to be told from 0, even after the largest gain. */
    private static final double LOG_NOTHING = -800;

    private record Logs(double ceiling, double noise) {}

    private final Transform transform;
    private final Map<Integer, List<Logs>> known = new ConcurrentHashMap<>();

    RealAxis(Transform transform) {
        this.transform = transform;
    }

    static double point(int index) {
        return Math.pow(2, (double) index / OCTAVE);
    }

    /** Returns the index of the power of two nearest to a point. */
    static int octaveNear(double point) {
        return OCTAVE * (int) Math.round(Math.log(point) / Math.log(2));
    }

    /**
     * Finds the least of a function of the index that falls and then rises. It goes by octaves, and refines only where they
     * are too coarse, since each new point costs an evaluation.
     */
    static int least(IntToDoubleFunction function, int first) {
        int best = first;
        double least = function.applyAsDouble(best);
        double next = function.applyAsDouble(best + OCTAVE);
        while (next < least && least > LOG_NOTHING) {
            best += OCTAVE;
            least = next;
            next = function.applyAsDouble(best + OCTAVE);
        }
        for (int step = OCTAVE / 2; step > 0 && best > first && next > least + OCTAVE; step /= 2) {
            int centre = best;
            for (int index : new int[] {centre - step, centre + step}) {
                double value = function.applyAsDouble(index);
                if (value < least) {
                    least = value;
                    best = index;
                }
            }
        }
        return best;
    }

    double logNoise(int function, int index) {
        return at(index).get(function).noise();
    }

    /** Returns the logarithm of a ceiling on a function at a time; it is close unless the function is rising fast. */
    double logRoughCeiling(int function, double time) {
        return logCeiling(function, time, firstIndex(function, time));
    }

    /** Returns the logarithm of the lowest such ceiling, at the saddle point. */
    double logCeiling(int function, double time) {
        return Math.min(logRoughCeiling(function, time), logCeiling(function, time, saddle(function, time)));
    }

    /**
     * Returns the logarithm of a ceiling on the sum of all the aliases of a value. A later one may dwarf the first, so only
     * a point left of the contour will do: its ceiling rises more slowly than their weights fall.
     */
    double logAliasing(int function, double time, Contour contour) {
        double later = contour.alias(time);
        double rightmost = contour.abscissa() - 1 / contour.halfPeriod();
        int index = Math.min(saddle(function, later), (int) Math.floor(OCTAVE * Math.log(rightmost) / Math.log(2)));
        return contour.logAliasWeight()
                + Math.min(logRoughCeiling(function, later), logCeiling(function, later, index));
    }

    private int saddle(int function, double time) {
        return least(index -> at(index).get(function).ceiling() + point(index) * time, firstIndex(function, time));
    }

    private int firstIndex(int function, double time) {
        return octaveNear(1 / Inversion.elapsed(time, transform.onset(function)));
    }

    private double logCeiling(int function, double time, int index) {
        return LOG_ALLOWANCE + Math.log(point(index)) + at(index).get(function).ceiling() + point(index) * time;
    }

    private List<Logs> at(int index) {
        List<Logs> logs = known.get(index);
        if (logs == null) {
            List<Sample> samples = transform.at(
                    Complex.real(point(index)),
                    IntStream.range(0, transform.functions()).toArray());
            logs = samples.stream()
                    .map(sample -> new Logs(sample.logCeiling(), Math.log(sample.noise()) + sample.logScale()))
                    .toList();
            known.put(index, logs);
        }
        return logs;
    }
}

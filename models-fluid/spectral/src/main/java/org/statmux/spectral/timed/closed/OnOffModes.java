package org.statmux.spectral.timed.closed;

import java.util.List;
import java.util.stream.IntStream;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.linear.Matrices;

/**
 * The roots u(K, s) of N identical on-off sources with a peak of 1, and their eigenvectors (Ren and Kobayashi 1995, section
 * 3.2).
 *
 * @param count N
 * @param onRate α, the rate from off to on
 * @param offRate β, the rate from on to off
 * @param capacity C, between 0 and N
 */
record OnOffModes(int count, double onRate, double offRate, double capacity) {
    private static final double ROUNDING = 4e-16;
    private static final double LARGE = 0x1p300;

    /**
     * One solution V·exp(u·x) of the transformed equations. The eigenvector V has 1 in its last entry.
     *
     * @param root u
     * @param logTotal the logarithm of the sum of V's entries
     * @param logFirst the logarithm of its first entry
     */
    record Mode(Complex root, Complex logTotal, Complex logFirst) {}

    /**
     * A number by its logarithm.
     *
     * @param error its relative error
     */
    record Logarithm(Complex value, double error) {}

    /** Returns the modes that fall with the level, or those that grow. A state without drift has none. */
    List<Mode> modes(Complex s, boolean falling) {
        return IntStream.rangeClosed(0, count)
                .filter(k -> falling ? k > capacity : k < capacity)
                .mapToObj(k -> mode(k, s))
                .toList();
    }

    /**
     * Returns the mode of index K. Eqs. 28 and 29 give (K - C)·α·z² - y·z - (N - K - C)·β = 0 for one zero z of the generating
     * function, which unlike eq. 31 is never 0/0. The other zero is z' = -β/(α·z), and u = α·(1 - z)·(1 - z').
     */
    Mode mode(int k, Complex s) {
        double drift = k - capacity;
        Complex y = s.plus((count - capacity) * onRate + capacity * offRate);
        Complex lowShift = y.plus(-2 * drift * onRate);
        Complex highShift = y.plus(2 * drift * offRate);
        Complex lowTerm = s.plus((count - k) * (onRate + offRate));
        Complex highTerm = s.plus(k * (onRate + offRate));
        // Of the discriminant's two forms, and of each root's, take the one that does not subtract.
        Complex root = (drift > 0
                        ? lowShift.times(lowShift).plus(lowTerm.times(4 * onRate * drift))
                        : highShift.times(highShift).plus(highTerm.times(-4 * offRate * drift)))
                .sqrt();
        root = agrees(root, y) ? root : root.negated();
        Complex scaledZero = y.plus(root).times(0.5 / drift);
        Complex oneLessZero = agrees(root, lowShift)
                ? lowShift.plus(root).times(-0.5 / (drift * onRate))
                : lowTerm.times(2).over(lowShift.minus(root));
        Complex oneLessOther = (agrees(root, highShift)
                        ? highShift.plus(root).times(0.5 / drift)
                        : highTerm.times(2 * offRate).over(highShift.minus(root)))
                .over(scaledZero);
        Complex logZero = scaledZero.times(-1 / onRate).log();
        Complex logOther = Complex.real(offRate).over(scaledZero).log();
        return new Mode(
                oneLessZero.times(oneLessOther).times(onRate),
                oneLessOther.log().times(k).plus(oneLessZero.log().times(count - k)),
                logOther.times(k).plus(logZero.times(count - k)));
    }

    /** Returns the logarithm of the transform of the probability that all are on, when this many were on at time 0. */
    Complex logAllOn(Complex s, int active) {
        ScaledProduct product = new ScaledProduct();
        for (int i = 1; i <= count; i++) {
            product.multiply(
                    s.times(1.0 / i).plus(onRate + offRate).reciprocal().times(onRate));
        }
        // From all off the chain must first climb to the start; each step's transform is 1 / (1 + delay).
        Complex delay = Complex.ZERO;
        for (int j = 0; j < active; j++) {
            delay = s.plus(delay.over(delay.plus(1)).times(j * offRate)).times(1 / ((count - j) * onRate));
            product.multiply(delay.plus(1));
        }
        return product.log().minus(s.log());
    }

    /** Returns the mean, over the steady state of the sources, of the left eigenvector whose first entry is 1 (eq. 33). */
    Logarithm meanOfLeft(Mode mode) {
        double logAllOff = -count * Math.log1p(onRate / offRate);
        return new Logarithm(mode.logTotal().minus(mode.logFirst()).plus(logAllOff), 0);
    }

    /** Returns an entry of that eigenvector. Its recurrence is stable only towards its peak, so both ends are tried. */
    Logarithm entryOfLeft(Mode mode, Complex s, int entry) {
        Logarithm upwards = recur(s.plus(mode.root().times(-capacity)), mode.root(), onRate, offRate, entry);
        Logarithm downwards = recur(
                s.plus(mode.root().times(count - capacity)), mode.root().negated(), offRate, onRate, count - entry);
        if (upwards.error() <= downwards.error()) {
            return upwards;
        }
        Complex logLast = mode.logFirst().negated().plus(count * Math.log(offRate / onRate));
        return new Logarithm(downwards.value().plus(logLast), downwards.error());
    }

    /** Runs the recurrence beside a copy that is fed errors of the size of rounding, to see how they grow. */
    private Logarithm recur(Complex base, Complex slope, double ahead, double behind, int steps) {
        double[] value = {1, 0, 0, 0};
        double[] error = new double[4];
        double logScale = 0;
        for (int j = 0; j < steps; j++) {
            double scale = 1 / ((count - j) * ahead);
            double back = j * behind * scale;
            double re = (base.re() + j * slope.re()) * scale + 1 + back;
            double im = (base.im() + j * slope.im()) * scale;
            double size = Math.abs(value[0]) + Math.abs(value[1]);
            double fed = ROUNDING * size * ((base.size() + j * slope.size()) * scale + 1 + back);
            step(value, re, im, back);
            step(error, re, im, back);
            error[0] += Integer.bitCount(j) % 2 == 0 ? fed : -fed;
            error[1] += fed;
            if (size > LARGE || size < 1 / LARGE) {
                Matrices.scale(value, 1 / size);
                Matrices.scale(error, 1 / size);
                logScale += Math.log(size);
            }
        }
        Complex result = new Complex(value[0], value[1]);
        double relative = Math.hypot(error[0], error[1]) / result.abs();
        return new Logarithm(result.log().plus(logScale), Double.isNaN(relative) ? Double.POSITIVE_INFINITY : relative);
    }

    /** Advances a pair of complex terms, the newer first. */
    private static void step(double[] pair, double re, double im, double back) {
        double nextRe = re * pair[0] - im * pair[1] - back * pair[2];
        double nextIm = re * pair[1] + im * pair[0] - back * pair[3];
        pair[2] = pair[0];
        pair[3] = pair[1];
        pair[0] = nextRe;
        pair[1] = nextIm;
    }

    private static boolean agrees(Complex first, Complex second) {
        return first.re() * second.re() + first.im() * second.im() >= 0;
    }
}

package org.statmux.numerics.laplace;

import java.util.ArrayList;
import java.util.List;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Transform.Jump;
import org.statmux.numerics.laplace.Transform.Sample;

/** One function's Fourier series on a contour, less its jumps, which would make the terms fall only as 1/k. */
final class FourierSeries {
    private static final double ROUNDING = 1e-15;
    private static final double LOG_NEGLIGIBLE = -42;

    /** A jump before this share of a time disturbs no more than the start does, and taking it out would add rounding. */
    private static final double LONG_PAST = 0.1;

    /** At a kink the error falls only as 1/n, and is then three times the last change. */
    private static final double SAFETY = 4;

    /**
     * A partial sum.
     *
     * @param value the function's value
     * @param truncation the error from the terms left out
     * @param rounding the error from the noise in the terms
     */
    record Sum(double value, double truncation, double rounding) {}

    private final Contour contour;
    private final double logScale;

    private final List<Jump> jumps;
    private final List<Complex> terms = new ArrayList<>();
    private double firstNoise;
    private double noiseSquared;

    /** Starts a series that will be summed at no time before the earliest. */
    FourierSeries(Contour contour, Sample first, double onset, double earliest, List<Jump> jumps) {
        this.contour = contour;
        this.logScale = first.logCeiling();

        this.jumps = jumps.stream()
                .filter(jump -> jump.time() > LONG_PAST * earliest && jump.time() < contour.alias(onset))
                .filter(jump -> logSize(jump) - contour.abscissa() * jump.time() - Math.log(contour.abscissa())
                        > LOG_NEGLIGIBLE)
                .toList();
    }

    /** Adds the transform's value at the contour's next point. */
    void add(Sample sample) {
        Complex s = contour.point(terms.size());
        double scale = Math.exp(sample.logScale() - logScale);
        Complex term = sample.mantissa().times(scale);
        double noise = sample.noise() * scale;
        for (Jump jump : jumps) {
            Complex exponent = s.times(-jump.time()).plus(logSize(jump));
            Complex step = exponent.exp().over(s).times(Math.signum(jump.size()));
            term = term.minus(step);
            noise += ROUNDING * step.size() * (1 + s.size() * jump.time());
        }
        if (terms.isEmpty()) {
            firstNoise = noise;
            term = term.times(0.5);
        }
        terms.add(term);
        // Later terms are smaller only because their parts cancel, and their phases lose digits in proportion.
        noiseSquared += Math.pow(Math.max(noise, firstNoise), 2);
    }

    /**
     * Sums the terms so far. The error is judged by the complex sums, whose change cannot vanish by chance as that of
     * their real parts can.
     */
    Sum at(double time, Taper taper) {
        int count = terms.size();
        Complex sum = taper.sum(terms, count);
        double change = sum.minus(taper.sum(terms, count * 3 / 4)).abs();
        if (count >= Taper.EXTRAPOLATE_FROM) {
            // Right on a kink the error is a power series in 1/n, which Richardson's extrapolation removes.
            Complex half = taper.sum(terms, count / 2);
            Complex quarter = taper.sum(terms, count / 4);
            Complex limit = extrapolate(sum, half, quarter);
            double limitChange = limit.minus(extrapolate(half, quarter, taper.sum(terms, count / 8)))
                    .abs();
            if (limitChange < change) {
                sum = limit;
                change = limitChange;
            }
        }
        double logGain = contour.logGain(time) + logScale;
        double value = Math.signum(sum.re()) * Math.exp(logGain + Math.log(Math.abs(sum.re())));
        double rounding = Math.exp(logGain + 0.5 * Math.log(noiseSquared));
        double aliases = 1 / Math.expm1(-contour.logAliasWeight());
        for (Jump jump : jumps) {
            double step = jump.size() * ((jump.isOverAt(time) ? 1 : 0) + aliases);
            value += step;
            rounding += ROUNDING * Math.abs(step);
        }
        return new Sum(value, Math.exp(logGain + Math.log(SAFETY * change)), rounding);
    }

    private double logSize(Jump jump) {
        return Math.log(Math.abs(jump.size())) - logScale;
    }

    private static Complex extrapolate(Complex whole, Complex half, Complex quarter) {
        return whole.times(8.0 / 3).minus(half.times(2)).plus(quarter.times(1.0 / 3));
    }
}

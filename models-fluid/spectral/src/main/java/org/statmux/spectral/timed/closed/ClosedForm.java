package org.statmux.spectral.timed.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.statmux.api.Progress;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Transform.Sample;
import org.statmux.numerics.markov.Multinomial;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.FluidQueue.Group;
import org.statmux.spectral.timed.closed.OnOffModes.Logarithm;
import org.statmux.spectral.timed.closed.OnOffModes.Mode;
import org.statmux.spectral.timed.queue.Measure;
import org.statmux.spectral.timed.queue.Measure.Overflow;
import org.statmux.spectral.timed.queue.TransformRoute;

/**
 * The transforms for one class of two-state sources and an infinite buffer, in O(N²) (Ren and Kobayashi 1995, section 4.1).
 *
 * <p>From an empty queue without overload they are eq. 58, whose terms do not cancel. Any other start takes eqs. 44 to 57,
 * which cancel the more, the less likely the start is in the steady state.
 *
 * @param backlog the queue at time 0 over the peak
 */
public record ClosedForm(OnOffModes sources, OptionalLong active, double peak, double backlog)
        implements TransformRoute {
    private static final double ROUNDING = 2e-16;
    private static final double LOG_NEGLIGIBLE = -45;

    /** The term exp(logWeight + root·(x - origin)) of the transform of P(Q &gt; x), with its relative error. */
    private record Term(Complex logWeight, double error, Complex root, double origin) {
        Logarithm at(double level) {
            return times(root.times(level - origin));
        }

        /** Returns the integral from the origin up to infinity. */
        Logarithm above() {
            return times(root.negated().log().negated());
        }

        /** Returns the integral from 0 up to the origin. */
        Logarithm below() {
            return times((root.size() == 0
                            ? Complex.real(origin)
                            : root.times(-origin).expm1().over(root.negated()))
                    .log());
        }

        private Logarithm times(Complex logFactor) {
            return new Logarithm(logWeight.plus(logFactor), error + ROUNDING * (logWeight.size() + logFactor.size()));
        }
    }

    /** Returns the closed form, if the sources have one and the queue can both rise and fall. */
    public static Optional<ClosedForm> of(FluidQueue queue, double backlog) {
        if (queue.groups().size() != 1
                || queue.groups().get(0).chain().states() != 2
                || !queue.canFall()
                || !queue.canRise()) {
            return Optional.empty();
        }
        Group group = queue.groups().get(0);
        double[] rates = group.chain().rates();
        double[][] generator = group.chain().generator();
        int on = rates[0] > rates[1] ? 0 : 1;
        double peak = rates[on] - rates[1 - on];
        double capacity = (queue.link().capacity() - queue.lowestRate()) / peak;
        if (queue.link().drift(queue.lowestRate() + Math.rint(capacity) * peak) == 0) {
            capacity = Math.rint(capacity);
        }
        OnOffModes sources =
                new OnOffModes((int) group.copies(), generator[1 - on][on], generator[on][1 - on], capacity);
        return Optional.of(new ClosedForm(sources, group.active(), peak, backlog / peak));
    }

    /** Returns whether eq. 58 holds. */
    public boolean isProductForm() {
        return backlog == 0 && active.isPresent() && active.getAsLong() <= sources.capacity();
    }

    /** Returns about how many decimal digits cancel: half of those by which the start is rarer than the likeliest state. */
    public double digitsLost() {
        if (isProductForm() || active.isEmpty()) {
            return 0;
        }
        double activity = sources.onRate() / (sources.onRate() + sources.offRate());
        int[] counts = {(int) active.getAsLong(), sources.count() - (int) active.getAsLong()};
        return -Multinomial.logProbability(counts, new double[] {activity, 1 - activity}) / (2 * Math.log(10));
    }

    @Override
    public String name() {
        return "closed form";
    }

    @Override
    public double operations(int measures) {
        double count = sources.count();
        double falling = count - sources.capacity() + 1;
        return isProductForm()
                ? falling * (7.5 * falling + 1250 + 125 * measures)
                : count * (25 * count + 2500 + 250 * measures);
    }

    @Override
    public List<Sample> at(Complex s, List<Measure> measures, Progress progress) {
        List<Term> everywhere = new ArrayList<>();
        List<Term> above = new ArrayList<>();
        List<Term> below = new ArrayList<>();
        List<Mode> falling = sources.modes(s, true);
        if (isProductForm()) {
            Complex logAllOn = sources.logAllOn(s, (int) active.orElseThrow());
            List<Complex> weights = logLagrange(falling, falling, progress);
            for (int k = 0; k < falling.size(); k++) {
                everywhere.add(term(falling.get(k), logAllOn.plus(weights.get(k)), new Logarithm(Complex.ZERO, 0), 0));
            }
        } else {
            expand(s, falling, everywhere, above, below, progress);
        }
        List<Sample> samples = new ArrayList<>();
        for (Measure measure : measures) {
            List<Logarithm> parts = new ArrayList<>();
            if (measure instanceof Overflow overflow) {
                double level = overflow.level() / peak;
                everywhere.forEach(term -> parts.add(term.at(level)));
                (level < backlog ? below : above).forEach(term -> parts.add(term.at(level)));
                samples.add(sum(parts, 1));
            } else {
                everywhere.forEach(term -> parts.add(term.above()));
                above.forEach(term -> parts.add(term.above()));
                below.forEach(term -> parts.add(term.below()));
                samples.add(sum(parts, peak));
            }
        }
        return samples;
    }

    /** Finds the terms of eq. 44: those above and below the backlog, and those that the empty queue reflects. */
    private void expand(
            Complex s,
            List<Mode> falling,
            List<Term> reflected,
            List<Term> above,
            List<Term> below,
            Progress progress) {
        Complex logAllOn = sources.logAllOn(s, 0);
        List<Mode> growing = sources.modes(s, false);
        List<Complex> ownWeights = logLagrange(growing, growing, progress);
        List<Complex> otherWeights = logLagrange(growing, falling, progress);
        List<Logarithm> arriving = new ArrayList<>();
        for (int m = 0; m < growing.size(); m++) {
            Mode mode = growing.get(m);
            Logarithm start = startIn(mode, s);
            Complex travel = mode.root().times(-backlog);
            arriving.add(new Logarithm(
                    start.value().plus(ownWeights.get(m)).plus(travel),
                    start.error() + baseError() + ROUNDING * travel.size()));
            if (backlog > 0) {
                Complex logWeight = logAllOn.plus(ownWeights.get(m)).plus(otherWeights.get(m));
                below.add(term(mode, logWeight.plus(new Complex(0, Math.PI)), start, backlog));
            }
        }
        if (backlog > 0) {
            below.add(new Term(s.log().negated(), ROUNDING, Complex.ZERO, backlog));
        }
        ownWeights = logLagrange(falling, falling, progress);
        otherWeights = logLagrange(falling, growing, progress);
        double logScale = largest(arriving);
        List<Complex> amounts = arriving.stream()
                .map(amount -> amount.value().plus(-logScale).exp())
                .toList();
        for (int k = 0; k < falling.size(); k++) {
            progress.checkCancelled();
            Mode mode = falling.get(k);
            Complex logWeight = logAllOn.plus(ownWeights.get(k));
            above.add(term(mode, logWeight.plus(otherWeights.get(k)), startIn(mode, s), backlog));
            // The Vandermonde inverse of eq. 57, written as a Cauchy sum.
            double re = 0;
            double im = 0;
            double error = 0;
            for (int m = 0; m < growing.size(); m++) {
                Complex part =
                        amounts.get(m).over(mode.root().minus(growing.get(m).root()));
                re += part.re();
                im += part.im();
                error += part.size() * arriving.get(m).error();
            }
            Complex total = re == 0 && im == 0 ? Complex.real(error) : new Complex(re, im);
            reflected.add(term(
                    mode,
                    logWeight.plus(logScale),
                    new Logarithm(total.times(mode.root()).log(), error / total.abs()),
                    0));
        }
    }

    private Logarithm startIn(Mode mode, Complex s) {
        return active.isPresent() ? sources.entryOfLeft(mode, s, (int) active.getAsLong()) : sources.meanOfLeft(mode);
    }

    private Term term(Mode mode, Complex logWeight, Logarithm factor, double origin) {
        return new Term(
                logWeight.plus(mode.logTotal()).plus(factor.value()),
                baseError() + factor.error(),
                mode.root(),
                origin);
    }

    private double baseError() {
        return ROUNDING * (10 + 2.0 * sources.count());
    }

    /** Returns for each mode k the logarithm of the product of u_j / (u_j - u_k) over the other modes j (eq. 56 at 0). */
    private static List<Complex> logLagrange(List<Mode> modes, List<Mode> others, Progress progress) {
        Complex[] roots = others.stream().map(Mode::root).toArray(Complex[]::new);
        Complex[] reciprocals = Arrays.stream(roots).map(Complex::reciprocal).toArray(Complex[]::new);
        List<Complex> logarithms = new ArrayList<>();
        for (Mode mode : modes) {
            progress.checkCancelled();
            ScaledProduct product = new ScaledProduct();
            for (int j = 0; j < roots.length; j++) {
                Complex gap = roots[j].minus(mode.root());
                if (gap.size() != 0) {
                    product.multiply(gap.times(reciprocals[j]));
                }
            }
            logarithms.add(product.log().negated());
        }
        return logarithms;
    }

    private static double largest(List<Logarithm> parts) {
        double largest = Double.NEGATIVE_INFINITY;
        for (Logarithm part : parts) {
            largest = Math.max(largest, part.value().re());
        }
        return largest;
    }

    private static Sample sum(List<Logarithm> parts, double unit) {
        double logScale = largest(parts);
        Complex sum = Complex.ZERO;
        double noise = 0;
        for (Logarithm part : parts) {
            if (part.value().re() > logScale + LOG_NEGLIGIBLE) {
                Complex scaled = part.value().plus(-logScale).exp();
                sum = sum.plus(scaled);
                noise += scaled.abs() * part.error();
            }
        }
        return new Sample(sum, logScale + Math.log(unit), noise);
    }
}

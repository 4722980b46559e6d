package org.statmux.spectral.steady.modes;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.linear.Matrices;
import org.statmux.spectral.steady.queue.SteadyRoute;
import org.statmux.spectral.steady.queue.SteadyState;

/**
 * One on-off class and an infinite buffer (Anick, Mitra and Sondhi 1982); the steady state of eq. 58 in Ren and
 * Kobayashi 1995, whose eq. 62 is the first term.
 *
 * <pre>P(Q &gt; x) = p^N Σ_k exp(−θ_k x) (1 − z₁)^k (1 − z₂)^(N−k) Π_{j≠k} θ_j/(θ_j − θ_k)</pre>
 *
 * <p>The sum is over the k whose k sources overload the link. Every term is positive, so their logarithms give full
 * accuracy at any N.
 */
public record ProductForm(OnOffMix mix) implements SteadyRoute {
    private static final int MAX_SOURCES = 1_000_000;
    private static final double OPERATIONS_PER_FACTOR = 0.5;
    private static final double OPERATIONS_PER_MODE = 5000;
    private static final int MODES_PER_TASK = 1024;

    /** Roots that are closer than this, relatively, lose digits in their differences. */
    private static final double CLOSE_ROOTS = 1e-6;

    @Override
    public String name() {
        return "closed form";
    }

    @Override
    public Cost cost() {
        OnOffClass source = mix.classes().get(0);
        Budget.requireAtMost((double) source.count(), MAX_SOURCES, "the class", "on-off sources", "use fewer");
        double modes = mix.drift(new int[1]) / source.peak();
        return new Cost(modes * (OPERATIONS_PER_MODE + modes * OPERATIONS_PER_FACTOR), 32 * modes);
    }

    @Override
    public double operationsPerLevel() {
        return mix.states() * ExponentialSum.OPERATIONS_PER_TERM;
    }

    @Override
    public List<SteadyState> solve(Progress progress) {
        double[] roots = roots(mix);
        SteadyState steadyState = steadyState(mix, roots, progress);
        if (closestGap(roots) > CLOSE_ROOTS) {
            return List.of(steadyState);
        }
        return List.of(steadyState, steadyState(mix.jittered(), roots(mix.jittered()), progress));
    }

    /** Returns the roots by the number of sources that are off, which is their rising order. */
    private static double[] roots(OnOffMix mix) {
        return IntStream.iterate(0, off -> mix.drift(new int[] {off}) > 0, off -> off + 1)
                .mapToDouble(off -> mix.root(new int[] {off}))
                .toArray();
    }

    private static double closestGap(double[] roots) {
        double gap = 1;
        for (int k = 1; k < roots.length; k++) {
            gap = Math.min(gap, Math.abs(1 - roots[k - 1] / roots[k]));
        }
        return gap;
    }

    private static SteadyState steadyState(OnOffMix mix, double[] roots, Progress progress) {
        OnOffClass source = mix.classes().get(0);
        double[] weights = new double[roots.length];
        AtomicInteger done = new AtomicInteger();
        int tasks = (roots.length + MODES_PER_TASK - 1) / MODES_PER_TASK;
        IntStream.range(0, tasks).parallel().forEach(task -> {
            progress.checkCancelled();
            int first = task * MODES_PER_TASK;
            double[] logs = logProducts(roots, first, Math.min(roots.length, first + MODES_PER_TASK));
            for (int off = first; off < first + logs.length; off++) {
                weights[off] = Math.exp(logMass(source, off, roots[off]) - logs[off - first]);
            }
            progress.report((double) done.incrementAndGet() / tasks);
        });
        return new SteadyState(
                ModalDistribution.unbounded(new ExponentialSum(weights, roots), mix.meanRate()), substream -> {
                    // Above any level the rate averages the capacity, and only this class varies to make it so.
                    double whileBusy = substream.lowestRate()
                            + (substream.isConstant() ? 0 : mix.link().capacity() - mix.lowestRate());
                    double[] seen = Matrices.scale(weights.clone(), whileBusy / substream.meanRate());
                    return ModalDistribution.unbounded(new ExponentialSum(seen, roots), substream.meanRate());
                });
    }

    /** Returns the logarithm of p^N |1 - z₁|^on |1 - z₂|^off. */
    private static double logMass(OnOffClass source, int off, double root) {
        double upper = source.twist(root).upper();
        double total = source.turnOn() + source.turnOff();
        double perOn = Math.log(source.activity() * (upper + total) / (upper + source.turnOn()));
        return (source.count() - off) * perOn + off * Math.log(upper / total);
    }

    /** Returns the logarithm of Π_{j≠k} |1 - θ_k/θ_j| for each k in [first, last). */
    private static double[] logProducts(double[] roots, int first, int last) {
        double[] own = Arrays.copyOfRange(roots, first, last);
        double[] products = new double[own.length];
        double[] exponents = new double[own.length];
        Arrays.fill(products, 1);
        // So many factors can neither overflow nor underflow before the exponents are set aside.
        double widest = Math.max(2, Math.max(roots[roots.length - 1] / roots[0], 1 / closestGap(roots)));
        int run = Math.max(1, (int) (280 / Math.log10(widest)));
        for (int j = 0; j < roots.length; j++) {
            boolean isOwn = j >= first && j < last;
            double kept = isOwn ? products[j - first] : 0;
            multiply(products, own, roots[j]);
            if (isOwn) {
                products[j - first] = kept;
            }
            if ((j + 1) % run == 0) {
                for (int k = 0; k < own.length; k++) {
                    int exponent = Math.getExponent(products[k]);
                    exponents[k] += exponent;
                    products[k] *= Double.longBitsToDouble((long) (Double.MAX_EXPONENT - exponent) << 52);
                }
            }
        }
        Arrays.setAll(products, k -> Math.log(Math.abs(products[k])) + exponents[k] * Math.log(2));
        return products;
    }

    private static void multiply(double[] products, double[] own, double root) {
        double reciprocal = 1 / root;
        for (int k = 0; k < products.length; k++) {
            products[k] *= (root - own[k]) * reciprocal;
        }
    }
}

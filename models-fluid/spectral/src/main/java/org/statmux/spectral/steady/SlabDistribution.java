package org.statmux.spectral.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.api.queue.DeclinedException;
import org.statmux.numerics.linear.Matrices;
import org.statmux.spectral.steady.Slab.Exits;

/**
 * The queue of any Markov fluid. P(Q &gt; x) is the chance that the net input, run backwards from the steady state, rises
 * by x before it falls by the rest of the buffer. So the buffer is one {@link Slab}, built by doubling a thin one, and a
 * level is a depth in it, found by halving again. An infinite buffer is a stack of slabs that hardly any path rises through.
 */
final class SlabDistribution implements QueueDistribution {
    private static final double OPAQUE = 1e-17;
    private static final int MAX_DOUBLINGS = 1100;

    private final ReversedChain chain;
    private final double buffer;
    private final double thickness;
    private final Slab thin;
    private final List<Slab.Pair> pairs = new ArrayList<>();
    private final Slab whole;
    /** Two of the thickest slabs, if the buffer is deeper than one. */
    private final Slab.@Nullable Pair stack;

    /** [k]: weights × (thickness × slope)^k / k!, the terms of the series in a thin slab. */
    private final double[][] series = new double[Slab.DEGREE + 1][];

    SlabDistribution(ReversedChain chain, double buffer, Progress progress) {
        double thinnest = Slab.THIN / chain.fastestChange();
        boolean isFinite = Double.isFinite(buffer);
        int doublings =
                isFinite ? Math.max(0, Math.getExponent(buffer) - Math.getExponent(thinnest) + 1) : MAX_DOUBLINGS;
        this.chain = chain;
        this.buffer = buffer;
        this.thickness = isFinite ? Math.scalb(buffer, -doublings) : thinnest;
        this.thin = Slab.thin(chain, thickness, progress);
        Slab slab = thin;
        while (pairs.size() < doublings && slab.transparency() > (isFinite ? 0 : OPAQUE)) {
            if (!DoublingRoute.cost(chain.weights().length, pairs.size()).isAffordable()) {
                throw new DeclinedException("so long a queue with so many states needs more memory than Java was given;"
                        + " use fewer sources or phases, a smaller buffer, or a load further from 1");
            }
            Slab.Pair pair = slab.pair();
            pairs.add(pair);
            slab = pair.joined(progress);
            progress.report(pairs.size()
                    / (isFinite ? doublings : Math.max(DoublingRoute.USUAL_DOUBLINGS, pairs.size() + 3.0)));
        }
        this.whole = slab;
        this.stack = pairs.size() < doublings ? slab.pair() : null;
        if (!isFinite && stack == null) {
            throw new DeclinedException(
                    "the load is too close to 1 for an infinite buffer; raise link.capacity or give link.buffer");
        }
        series[0] = chain.weights();
        for (int k = 1; k < series.length; k++) {
            series[k] = Matrices.multiply(series[k - 1], chain.slope());
            Matrices.scale(series[k], thickness / k);
        }
    }

    @Override
    public double tail(double level) {
        if (level >= buffer) {
            return Matrices.dot(atBottom(1, 0), chain.weights());
        }
        double height = Math.scalb(thickness, pairs.size());
        double depth = level;
        Exits exits = exits(1, 0);
        if (stack != null) {
            Exits below = stack.middle(exits);
            for (; depth >= height; depth -= height) {
                if (Matrices.sum(below.top) == 0) {
                    return 0;
                }
                exits = new Exits(below.top, exits.bottom);
                below = stack.middle(exits);
            }
            exits = new Exits(exits.top, below.bottom);
        }
        for (int k = pairs.size() - 1; k >= 0; k--) {
            Exits middle = pairs.get(k).middle(exits);
            height /= 2;
            if (depth < height) {
                exits = new Exits(exits.top, middle.bottom);
            } else {
                exits = new Exits(middle.top, exits.bottom);
                depth -= height;
            }
        }
        double[] terms = terms(exits);
        double sum = 0;
        for (int k = terms.length - 1; k >= 0; k--) {
            sum = sum * depth / thickness + terms[k];
        }
        return sum;
    }

    /** Everything is linear, so the thin slabs can be integrated all at once, from the sum of their exit values. */
    @Override
    public double mean() {
        Exits sum = exits(1, 0);
        for (int k = pairs.size() - 1; k >= 0; k--) {
            Exits middle = pairs.get(k).middle(sum);
            Matrices.addScaled(sum.top, 1, middle.top);
            Matrices.addScaled(sum.bottom, 1, middle.bottom);
        }
        double[] terms = terms(sum);
        return thickness
                * IntStream.range(0, terms.length)
                        .mapToDouble(k -> terms[k] / (k + 1))
                        .sum();
    }

    @Override
    public double lostRate() {
        return Matrices.dot(chain.excessFlows(), atBottom(1, 0));
    }

    @Override
    public double carriedRate() {
        return chain.unbufferedRate() + Matrices.dot(chain.excessFlows(), atBottom(0, 1));
    }

    private double[] atBottom(double top, double bottom) {
        return whole.enteringFromBottom(exits(top, bottom));
    }

    private Exits exits(double top, double bottom) {
        Exits exits =
                new Exits(new double[chain.risingStates()], new double[chain.weights().length - chain.risingStates()]);
        Arrays.fill(exits.top, top);
        Arrays.fill(exits.bottom, bottom);
        return exits;
    }

    private double[] terms(Exits exits) {
        double[] atTop = DoubleStream.concat(Arrays.stream(exits.top), Arrays.stream(thin.enteringFromTop(exits)))
                .toArray();
        return Matrices.multiply(series, atTop);
    }
}

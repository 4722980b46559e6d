package org.statmux.spectral.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Matrices;
import org.statmux.spectral.steady.Slab.Exits;

/**
 * The queue of any Markov fluid in a finite buffer. P(Q &gt; x) is the chance that the net input, run backwards from the
 * steady state, rises by x before it falls by the rest of the buffer. So the buffer is one {@link Slab}, built by doubling a
 * thin one, and a level is a depth in it, found by halving again. Doubling stops early once no path rises through the slab.
 */
final class SlabDistribution implements QueueDistribution {
    private final ReversedChain chain;
    private final double buffer;
    private final double thickness;
    private final Slab thin;
    private final ThinSeries series;
    private final List<Slab.Pair> pairs = new ArrayList<>();
    private final Slab whole;
    /** Two of the thickest slabs, if the buffer is deeper than one. */
    private final Slab.@Nullable Pair stack;

    SlabDistribution(ReversedChain chain, double buffer, Progress progress) {
        int doublings =
                Math.max(0, Math.getExponent(buffer) - Math.getExponent(ThinSeries.thickest(chain.slope())) + 1);
        this.chain = chain;
        this.buffer = buffer;
        this.thickness = Math.scalb(buffer, -doublings);
        this.thin = Slab.thin(chain, thickness, progress);
        this.series = new ThinSeries(chain.weights(), chain.slope(), thickness);
        Slab slab = thin;
        while (pairs.size() < doublings && slab.transparency() > 0) {
            DoublingRoute.requireMemory(chain.weights().length, pairs.size());
            Slab.Pair pair = slab.pair();
            pairs.add(pair);
            slab = pair.joined(progress);
            progress.report((double) pairs.size() / doublings);
        }
        this.whole = slab;
        this.stack = pairs.size() < doublings ? slab.pair() : null;
    }

    @Override
    public double tail(double level) {
        if (level >= buffer) {
            return Matrices.dot(atBottom(1, 0), chain.weights());
        }
        double height = Math.scalb(thickness, pairs.size());
        double depth = level;
        Exits exits = whole.exits(1, 0);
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
        return series.at(depth, atTop(exits));
    }

    /** Everything is linear, so the thin slabs can be integrated all at once, from the sum of their exit values. */
    @Override
    public double mean() {
        Exits sum = whole.exits(1, 0);
        for (int k = pairs.size() - 1; k >= 0; k--) {
            Exits middle = pairs.get(k).middle(sum);
            Matrices.addScaled(sum.top, 1, middle.top);
            Matrices.addScaled(sum.bottom, 1, middle.bottom);
        }
        return series.integral(atTop(sum));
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
        return whole.enteringFromBottom(whole.exits(top, bottom));
    }

    /** Returns the values of all states at the top of a thin slab. */
    private double[] atTop(Exits exits) {
        return DoubleStream.concat(Arrays.stream(exits.top), Arrays.stream(thin.enteringFromTop(exits)))
                .toArray();
    }
}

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
final class SlabDistribution {
    private final ReversedChain chain;
    private final double buffer;
    private final double thickness;
    private final Slab thin;
    private final List<Slab.Pair> pairs = new ArrayList<>();
    private final Slab whole;
    /** Two of the thickest slabs, if the buffer is deeper than one. */
    private final Slab.@Nullable Pair stack;

    private final Exits allExits;

    SlabDistribution(ReversedChain chain, double buffer, Progress progress) {
        int doublings =
                Math.max(0, Math.getExponent(buffer) - Math.getExponent(ThinSeries.thickest(chain.slope())) + 1);
        this.chain = chain;
        this.buffer = buffer;
        this.thickness = Math.scalb(buffer, -doublings);
        this.thin = Slab.thin(chain, thickness, progress);
        Slab slab = thin;
        while (pairs.size() < doublings && slab.transparency() > 0) {
            DoublingRoute.requireMemory(chain.slope().length, pairs.size());
            Slab.Pair pair = slab.pair();
            pairs.add(pair);
            slab = pair.joined(progress);
            progress.report((double) pairs.size() / doublings);
        }
        this.whole = slab;
        this.stack = pairs.size() < doublings ? slab.pair() : null;
        this.allExits = sumOfExits();
    }

    /** Returns the queue that is found from a start. */
    QueueDistribution from(ReversedChain.Start start) {
        ThinSeries series = new ThinSeries(start.weights(), chain.slope(), thickness);
        double[] filling = atBottom(1, 0);
        return new QueueDistribution.Of(
                level -> level >= buffer ? Matrices.dot(filling, start.weights()) : tail(level, series),
                series.integral(atTop(allExits)),
                Matrices.dot(start.excessFlows(), filling),
                start.unbufferedRate() + Matrices.dot(start.excessFlows(), atBottom(0, 1)));
    }

    private double tail(double level, ThinSeries series) {
        double height = Math.scalb(thickness, pairs.size());
        double depth = level;
        Exits exits = whole.exits(1, 0);
        if (stack != null) {
            Exits below = stack.middle(exits);
            for (; depth >= height; depth -= height) {
                if (Matrices.sum(below.top()) == 0) {
                    return 0;
                }
                exits = new Exits(below.top(), exits.bottom());
                below = stack.middle(exits);
            }
            exits = new Exits(exits.top(), below.bottom());
        }
        for (int k = pairs.size() - 1; k >= 0; k--) {
            Exits middle = pairs.get(k).middle(exits);
            height /= 2;
            if (depth < height) {
                exits = new Exits(exits.top(), middle.bottom());
            } else {
                exits = new Exits(middle.top(), exits.bottom());
                depth -= height;
            }
        }
        return series.at(depth, atTop(exits));
    }

    /** Everything is linear, so the thin slabs can be integrated all at once, from the sum of their exit values. */
    private Exits sumOfExits() {
        Exits sum = whole.exits(1, 0);
        for (int k = pairs.size() - 1; k >= 0; k--) {
            Exits middle = pairs.get(k).middle(sum);
            Matrices.addScaled(sum.top(), 1, middle.top());
            Matrices.addScaled(sum.bottom(), 1, middle.bottom());
        }
        return sum;
    }

    private double[] atBottom(double top, double bottom) {
        return whole.enteringFromBottom(whole.exits(top, bottom));
    }

    /** Returns the values of all states at the top of a thin slab. */
    private double[] atTop(Exits exits) {
        return DoubleStream.concat(Arrays.stream(exits.top()), Arrays.stream(thin.enteringFromTop(exits)))
                .toArray();
    }
}
